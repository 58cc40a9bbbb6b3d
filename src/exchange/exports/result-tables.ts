// Deadlines, findings and interference as tables, in Spanish.
import { Any } from 'typeorm';
import { listCases } from '../../analysis/studies/list-cases';
import { listFindings } from '../../analysis/studies/list-findings';
import { Study } from '../../analysis/studies/study.entity';
import { Waiver } from '../../analysis/studies/waiver.entity';
import { RELATIONS, TERM_STATUSES, VERDICTS } from '../../language/vocabulary';
import { LicenseStudy } from '../../oversight/compliance/license-study.entity';
import { listObligations } from '../../oversight/obligations/list-obligations';
import type { ReadContext } from '../../platform/runtime';
import { Station, StudyStatus } from '../../register/stations/station.entity';
import { DUTIES, termStatus } from '../../regulation/obligations';
import { isProtected } from '../../regulation/protection';
import { isOutdated } from '../../regulation/rulebook';
import type { OutCell } from '../cells';
import { inBatches } from './batches';
import { byId, type ExportFilter, holdersOf, stationsWithHolders } from './lookups';
import type { OutTable } from './out-table';

const dateCell = (date: string | null): OutCell => (date === null ? null : { date });

export function deadlinesTable(ctx: ReadContext, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listObligations(ctx, filter))) {
      const holderOf = await holdersOf(
        ctx,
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
            TERM_STATUSES[termStatus(obligation, ctx.today)].es,
          ],
          ...[originalDueOn, dueOn, lastDayOn, fulfilledOn].map(dateCell),
          ...[isScheduleFiled, extensions.map(({ resolution }) => resolution).join('; ')],
          extensions.length === 1 ? dateCell(extensions[0].dueOn) : extensions.map((each) => each.dueOn).join('; '),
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
      'Nuevo plazo',
    ],
    rows: rows(),
  };
}

export function findingsTable(ctx: ReadContext, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listFindings(ctx, filter))) {
      const licenseIds = batch.map(({ licenseId }) => licenseId);
      const [holderOf, studies] = [await holdersOf(ctx, licenseIds), await byId(ctx, LicenseStudy, licenseIds)];
      const stations = await byId(
        ctx,
        Station,
        batch.map(({ stationId }) => stationId),
      );
      const stationStudies = await ctx.manager.find(Study, {
        select: { id: true, outdatedOn: true },
        where: { id: Any([...stations.values()].flatMap(({ studyId }) => studyId ?? [])) },
      });
      const outdatedIds = new Set(stationStudies.filter((study) => isOutdated(study, ctx.today)).map(({ id }) => id));
      const waivers = await ctx.manager.findBy(Waiver, { findingId: Any(batch.map(({ id }) => id)) });
      for (const { id, licenseId, stationId, article, rule, severity, message, value, limit, unit } of batch) {
        const [{ licenseeName, licenseNumber }, station] = [holderOf(licenseId), stations.get(stationId)];
        const waiver = waivers.find(({ findingId }) => findingId === id)?.reason ?? null;
        const study = studies.get(licenseId)!;
        const hasDatePassed = station ? outdatedIds.has(station.studyId!) : isOutdated(study, ctx.today);
        const isCurrent = (station ?? study).studyStatus === StudyStatus.CURRENT && !hasDatePassed;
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

export function interferenceTable(ctx: ReadContext, filter: ExportFilter): OutTable {
  async function* rows(): AsyncGenerator<OutCell[]> {
    for await (const batch of inBatches(listCases(ctx, filter))) {
      const stationOf = await stationsWithHolders(
        ctx,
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
