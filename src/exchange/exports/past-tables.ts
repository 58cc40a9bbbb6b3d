// Multiplexes and measurements, as tables that import back.
import { DateTime } from 'luxon';
import { listMeasurements } from '../../analysis/measurements/measurement.service';
import { Listing } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import { isNotVoided } from '../../register/licenses/license.entity';
import { Multiplex } from '../../register/multiplex/multiplex.entity';
import { LEGAL_TIME_ZONE } from '../../regulation/calendar';
import { type FieldName, namesOf } from '../imports/records/fields';
import { namesakesOf } from '../imports/records/match-stations';
import { MEASUREMENT_FIELDS, MULTIPLEX_FIELDS } from '../imports/records/past/signal-fields';
import { inBatches } from './batches';
import { type ExportFilter, holdersOf } from './lookups';
import { fieldTable, type OutTable } from './out-table';

type Row = Partial<Record<FieldName, unknown>>;

const SHEETS = {
  Plazos: ['licenseNumber', 'obligation', 'met', 'newDueOn', 'resolution', 'grounds'],
  Múltiplex: ['licenseNumber', ...namesOf(MULTIPLEX_FIELDS)],
  Mediciones: ['licenseNumber', 'stationName', 'latitude', 'longitude', ...namesOf(MEASUREMENT_FIELDS), 'namesake'],
} satisfies Record<string, FieldName[]>;

function tableOf(name: keyof typeof SHEETS, rows: AsyncIterable<Row> | Row[]): OutTable {
  return fieldTable(name, SHEETS[name], rows);
}

async function* multiplexRows(ctx: ReadContext, filter: ExportFilter): AsyncGenerator<Row> {
  const { query } = new Listing(ctx, Multiplex, 'multiplex')
    .forOperator()
    .always(isNotVoided('multiplex.license_id'))
    .whereId('multiplex.license_id = ?', filter.licenseId)
    .whereId('multiplex.licensee_id = ?', filter.licenseeId);
  for await (const batch of inBatches(query)) {
    const holderOf = await holdersOf(
      ctx,
      batch.flatMap(({ licenseId, services }) => [licenseId, ...services.map((each) => each.providerLicenseId)]),
    );
    for (const { licenseId, planningModel, services } of batch) {
      const plan = { licenseNumber: holderOf(licenseId).licenseNumber, planningModel };
      if (services.length === 0) yield plan;
      for (const { name, format, bitRateMbps, layer, providerLicenseId, delivery } of services) {
        yield {
          ...plan,
          serviceName: name,
          serviceFormat: format,
          bitRate: bitRateMbps,
          layer,
          providerLicense: holderOf(providerLicenseId).licenseNumber,
          deliveryInterface: delivery?.interface,
          isTransportStream: delivery?.isMpeg2TransportStream,
          packetBytes: delivery?.packetBytes,
        };
      }
    }
  }
}

async function* measurementRows(ctx: ReadContext, { licenseId, licenseeId }: ExportFilter): AsyncGenerator<Row> {
  const { query } = listMeasurements(ctx, { licenseId, isVoided: false }).whereId(
    'measurement.licensee_id = ?',
    licenseeId,
  );
  for await (const batch of inBatches(query)) {
    const licenseIds = batch.map((each) => each.licenseId);
    const holderOf = await holdersOf(ctx, licenseIds);
    const stations = new Map(
      [...(await namesakesOf(ctx, licenseIds)).values()].flatMap((group) =>
        group.map(({ id, name }, index) => [id, { stationName: name, namesake: group.length > 1 ? index + 1 : null }]),
      ),
    );
    for (const measurement of batch) {
      const { resolution, ber, remarks, isSelfReported } = measurement;
      const local = DateTime.fromJSDate(measurement.measuredAt, { zone: LEGAL_TIME_ZONE });
      yield {
        licenseNumber: holderOf(measurement.licenseId).licenseNumber,
        ...stations.get(measurement.stationId),
        ...measurement.location,
        measuredOn: { date: local.toISODate() },
        measuredTime: local.toISOTime({ includeOffset: false, suppressMilliseconds: true }),
        fieldStrength: measurement.fieldDbuVm,
        receiverHeight: measurement.receiverHeightM,
        mer: measurement.merDb,
        ber,
        bitRate: measurement.bitRateMbps,
        picture: resolution && `${resolution.widthPx}x${resolution.heightPx}`,
        remarks,
        isSelfReported,
      };
    }
  }
}

export const multiplexesTable = (ctx: ReadContext, filter: ExportFilter): OutTable =>
  tableOf('Múltiplex', multiplexRows(ctx, filter));

/** Without those that were voided. */
export const measurementsTable = (ctx: ReadContext, filter: ExportFilter): OutTable =>
  tableOf('Mediciones', measurementRows(ctx, filter));

export const pastTemplateTables = (): OutTable[] =>
  (Object.keys(SHEETS) as (keyof typeof SHEETS)[]).map((name) => tableOf(name, []));
