// How the report shows what was recorded of the past.
import { DateTime } from 'luxon';
import type { Measurement } from '../../../../analysis/measurements/measurement.entity';
import { TERM_STATUSES } from '../../../../language/vocabulary';
import type { Obligation } from '../../../../oversight/obligations/obligation.entity';
import type { Multiplex } from '../../../../register/multiplex/multiplex.entity';
import { type CalendarDate, LEGAL_TIME_ZONE } from '../../../../regulation/calendar';
import { termStatus } from '../../../../regulation/obligations';
import { shown, SHOWN_FIELDS, type ShownFields } from '../../preview/shown-fields';
import type { Entry, Renames } from '../entry';
import { FIELDS } from '../fields';
import type { Claims } from './deadline-claims';
import { shortNameOf } from './obligation-names';

const OF_OBLIGATION: ShownFields = {
  ...SHOWN_FIELDS.obligation,
  status: { kind: 'choice', label: { es: 'Estado', en: 'Status' }, choices: TERM_STATUSES },
};

export function reportObligation(
  { row, kind, standings, extensions, dueDates }: Claims,
  licenseNumber: string,
  [before, after]: [Obligation | undefined, Obligation],
  today: CalendarDate,
): void {
  const viewOf = (obligation: Obligation): object => ({
    dueOn: obligation.dueOn,
    extensions: obligation.extensions.map(({ resolution }) => resolution),
    fulfilledOn: obligation.fulfilledOn,
    status: termStatus(obligation, today),
  });
  const sources = { dueOn: extensions.at(-1) ?? dueDates.at(0), fulfilledOn: standings.find(({ metOn }) => metOn) };
  row.report('obligation', `${licenseNumber} ${shortNameOf(kind)}`, before && viewOf(before), viewOf(after), {
    shown: OF_OBLIGATION,
    sourceOf(name) {
      const source = sources[name as keyof typeof sources];
      return source && { ...source.row.placeOf(), ...source.row.sourceOf(source.field) };
    },
  });
}

/** A line for each service, so that one that leaves or changes is plain to see. */
export function reportMultiplex(whole: Entry, rows: Entry[], before: Multiplex | null, after: Multiplex): void {
  const names = [...new Set([...(before?.services ?? []), ...after.services].map(({ name }) => name))];
  const keyOf = (name: string): string => `service${names.indexOf(name) + 1}`;
  const viewOf = ({ planningModel, services }: Multiplex): object => ({
    planningModel,
    ...Object.fromEntries(names.map((name) => [keyOf(name), null])),
    ...Object.fromEntries(
      services.map(({ name, format, bitRateMbps, layer, providerLicenseId, delivery }) => [
        keyOf(name),
        [
          FIELDS.serviceFormat.write?.(format),
          bitRateMbps && `${bitRateMbps} Mbit/s`,
          layer,
          providerLicenseId && `#${providerLicenseId}`,
          ...(delivery
            ? [delivery.interface, delivery.isMpeg2TransportStream && 'MPEG-2 TS', `${delivery.packetBytes} bytes`]
            : []),
        ].filter(Boolean),
      ]),
    ),
  });
  whole.report('multiplex', rows[0].values.licenseNumber!, before && viewOf(before), viewOf(after), {
    shown: {
      ...SHOWN_FIELDS.multiplex,
      ...Object.fromEntries(names.map((name) => [keyOf(name), shown(`Servicio ${name}`, `Service ${name}`)])),
    },
    sourceOf(key) {
      if (key === 'planningModel') return whole.sourceOf(key);
      const row = rows.find(({ values }) => values.serviceName && keyOf(values.serviceName) === key);
      return row && { ...row.placeOf(), ...(row.sourceOf('bitRate') ?? row.sourceOf('serviceFormat')) };
    },
  });
}

/** The file's field for each of a measurement's. */
export const MEASUREMENT_SOURCES: Renames = {
  stationId: 'stationName',
  measuredAt: 'measuredOn',
  location: 'location',
  bitRateMbps: 'bitRate',
  resolution: 'picture',
  ber: 'ber',
  merDb: 'mer',
  receiverHeightM: 'receiverHeight',
  fieldDbuVm: 'fieldStrength',
  remarks: 'remarks',
};

export function reportMeasurement(row: Entry, stationName: string, measurement: Measurement, isNew: boolean): void {
  const { ber, resolution } = measurement;
  const measuredAt = DateTime.fromJSDate(measurement.measuredAt, { zone: LEGAL_TIME_ZONE }).toFormat(
    'yyyy-MM-dd HH:mm',
  );
  const view = {
    ...measurement,
    measuredAt,
    ber: ber?.toExponential() ?? null,
    resolution: resolution && `${resolution.widthPx}x${resolution.heightPx}`,
  };
  row.report('measurement', `${stationName} ${measuredAt}`, isNew ? null : view, view, {
    sourceOf: (name) => row.sourceOf(MEASUREMENT_SOURCES[name]!),
  });
}
