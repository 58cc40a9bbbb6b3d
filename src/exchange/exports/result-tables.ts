// Deadlines, findings and interference as tables, in Spanish.
import { Any } from 'typeorm';
import { LicenseStudy } from '../../oversight/compliance/license-study.entity';
import { RELATIONS, TERM_STATUSES, VERDICTS } from '../../language/vocabulary';
import { listObligations } from '../../oversight/obligations/obligation.service';
import type { Reading } from '../../platform/runtime';
import { DUTIES, termStatus } from '../../regulation/obligations';
import { isProtected } from '../../regulation/protection';
import { Station, StudyStatus } from '../../register/stations/station.entity';
import { listCases } from '../../analysis/studies/list-cases';
import { listFindings } from '../../analysis/studies/list-findings';
import { Waiver } from '../../analysis/studies/waiver.entity';
import { inBatches } from './batches';
import { byId, type ExportFilter, holdersOf, stationsWithHolders } from './lookups';
import type { OutCell } from '../cells';
import type { OutTable } from './out-table';

const dateCell = (date: string | null): OutCell => (date === null ? null : { date });

export function deadlinesTable(reading: Reading, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listObligations(reading, filter))) {
      const holderOf = await holdersOf(
        reading,
        batch.map(({ licenseId }) => licenseId),
      );
      for (const obligation of batch) {
        const { licenseeName, licenseNumber } = holderOf(obligation.licenseId);
        const { kind, originalDueOn, dueOn, lastDayOn, fulfilledOn, isScheduleFiled, extensions } = obligation;
        yield [
          ...[
            licenseeName,
            licenseNumber,
            DUTIES[kind].name.es,
            DUTIES[kind].article,
            TERM_STATUSES[termStatus(obligation, reading.today)].es,
          ],
          ...[originalDueOn, dueOn, lastDayOn, fulfilledOn].map(dateCell),
          ...[isScheduleFiled, extensions.map(({ resolution }) => resolution).join('; ')],
        ];
      }
    }
  }
  const dates = ['Vencimiento original', 'Vencimiento', 'Último día', 'Cumplida el'];
  return {
    name: 'Plazos',
    headers: [
      'Titular',
      'Licencia',
      'Obligación',
      'Artículo',
      'Estado',
      ...dates,
      'Cronograma presentado',
      'Ampliaciones',
    ],
    rows: rows(),
  };
}

export function findingsTable(reading: Reading, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listFindings(reading, filter))) {
      const licenseIds = batch.map(({ licenseId }) => licenseId);
      const [holderOf, studies] = [await holdersOf(reading, licenseIds), await byId(reading, LicenseStudy, licenseIds)];
      const stations = await byId(
        reading,
        Station,
        batch.map(({ stationId }) => stationId),
      );
      const waivers = await reading.manager.findBy(Waiver, { findingId: Any(batch.map(({ id }) => id)) });
      for (const { id, licenseId, stationId, article, rule, severity, message, value, limit, unit } of batch) {
        const [{ licenseeName, licenseNumber }, station] = [holderOf(licenseId), stations.get(stationId)];
        const waiver = waivers.find(({ findingId }) => findingId === id)?.reason ?? null;
        const isCurrent = (station ?? studies.get(licenseId))!.studyStatus === StudyStatus.CURRENT;
        yield [
          licenseeName,
          licenseNumber,
          station?.name ?? null,
          article,
          rule,
          VERDICTS[severity].es,
          message.es,
          value,
          limit,
          unit,
          waiver,
          isCurrent,
        ];
      }
    }
  }
  const headers = [
    'Titular',
    'Licencia',
    'Estación',
    'Artículo',
    'Regla',
    'Gravedad',
    'Hallazgo',
    'Valor',
    'Límite',
    'Unidad',
    'Dispensa',
    'Al día',
  ];
  return { name: 'Hallazgos', headers, rows: rows() };
}

export function interferenceTable(reading: Reading, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listCases(reading, filter))) {
      const stationOf = await stationsWithHolders(
        reading,
        batch.flatMap(({ victimId, interfererId }) => [victimId, interfererId]),
      );
      for (const { victimId, interfererId, relation, protectionRatioDb, marginDb, worstPoint } of batch) {
        const both = [stationOf(victimId), stationOf(interfererId)];
        yield [
          ...both.flatMap(({ name, licenseNumber, country, channel }) => [name, licenseNumber, country, channel]),
          ...[
            RELATIONS[relation].es,
            protectionRatioDb,
            marginDb,
            isProtected(marginDb),
            worstPoint.latitude,
            worstPoint.longitude,
          ],
          both.every(({ studyStatus }) => studyStatus === StudyStatus.CURRENT),
        ];
      }
    }
  }
  const sides = ['interferida', 'interferente'].flatMap((side) => [
    `Estación ${side}`,
    `Licencia ${side}`,
    `País (${side})`,
    `Canal (${side})`,
  ]);
  const check = [
    'Relación',
    'Relación de protección (dB)',
    'Margen (dB)',
    'Protegida',
    'Latitud del peor punto',
    'Longitud del peor punto',
    'Al día',
  ];
  return { name: 'Interferencia', headers: [...sides, ...check], rows: rows() };
}
