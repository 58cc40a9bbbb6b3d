// A measurement is known by its station, instant, place and values, and an import never changes one.
import { DateTime } from 'luxon';
import { Any } from 'typeorm';
import { Measurement } from '../../../../analysis/measurements/measurement.entity';
import type { MeasurementInput } from '../../../../analysis/measurements/measurement.inputs';
import { recordMeasurement } from '../../../../analysis/measurements/measurement.service';
import { fold } from '../../../../language/typed-text';
import { isSameValue } from '../../../../platform/records/save';
import type { Station } from '../../../../register/stations/station.entity';
import { LEGAL_TIME_ZONE } from '../../../../regulation/calendar';
import type { Entry } from '../entry';
import { namesakesOf } from '../match-stations';
import { groupBy, type PastContext } from './past-context';
import { MEASUREMENT_SOURCES, reportMeasurement } from './report-past';

type Named = Pick<Station, 'id' | 'name'>;

const QUANTITIES = ['bitRateMbps', 'resolution', 'ber', 'merDb', 'fieldDbuVm'] as const;

/** To a tenth of a metre. */
const keyOf = ({ stationId, measuredAt, location }: MeasurementInput): string =>
  [stationId, measuredAt.getTime(), location.latitude?.toFixed(6), location.longitude?.toFixed(6)].join();

/** A spreadsheet keeps 15 digits. */
const rounded = (value: unknown): unknown => (typeof value === 'number' ? value.toPrecision(12) : value);

const differences = (a: MeasurementInput, b: MeasurementInput): (typeof QUANTITIES)[number][] =>
  QUANTITIES.filter((name) => !isSameValue(rounded(a[name]), rounded(b[name])));

/** Readings at two heights of one mast are two measurements. One with no height may be at either. */
const mayShareHeight = ({ receiverHeightM: a }: MeasurementInput, { receiverHeightM: b }: MeasurementInput): boolean =>
  !a || !b || rounded(a) === rounded(b);

/** A licence's only station need not be named. */
function stationOf(row: Entry, stations: Named[]): Named | undefined {
  if (stations.length === 1 && !row.states('stationName')) return stations[0];
  const [name, { namesake }] = [row.require('stationName'), row.values];
  if (name === undefined) return undefined;
  const named = stations.filter((station) => fold(station.name) === fold(name));
  if (named.length > 1 && namesake === undefined) {
    return row.problem('stationName', {
      es: `la licencia tiene ${named.length} estaciones con este nombre; diga cuál en una columna Homónima`,
      en: `the licence has ${named.length} stations of this name; say which in a column Homónima`,
    });
  }
  return (
    named[(namesake ?? 1) - 1] ??
    row.problem('stationName', {
      es: `la licencia no tiene la estación «${name}»`,
      en: `the licence has no station "${name}"`,
    })
  );
}

function instantOf(context: PastContext, row: Entry): Date | undefined {
  const [moment, { measuredTime }] = [row.require('measuredOn'), row.values];
  if (!moment) return undefined;
  if (moment.time && measuredTime && moment.time.sinceMidnightMs !== measuredTime.sinceMidnightMs)
    return row.problem('measuredTime', {
      es: 'no es la hora que trae la fecha',
      en: 'is not the time that the date has',
    });
  const time = moment.time ?? measuredTime;
  if (!time) {
    context.remark(row, 'measuredOn', {
      es: 'Sin hora, la medición queda a las 00:00 de Bolivia.',
      en: 'With no time, the measurement is recorded at 00:00 in Bolivia.',
    });
  }
  return DateTime.fromISO(`${moment.day}T00:00${time?.offset?.toUpperCase() ?? ''}`, { zone: LEGAL_TIME_ZONE })
    .plus(time?.sinceMidnightMs ?? 0)
    .toJSDate();
}

function inputOf(context: PastContext, row: Entry, station: Named | undefined): MeasurementInput | undefined {
  const [measuredAt, location] = [instantOf(context, row), row.require('location')];
  if (!station || !measuredAt || !location || row.faulty.size > 0) return undefined;
  const { bitRate, picture, ber, mer, fieldStrength, receiverHeight, remarks } = row.values;
  const quantities = { bitRateMbps: bitRate, resolution: picture, ber, merDb: mer, fieldDbuVm: fieldStrength };
  return { stationId: station.id, measuredAt, location, ...quantities, receiverHeightM: receiverHeight, remarks };
}

export async function saveMeasurements(context: PastContext, rows: Entry[]): Promise<void> {
  const { tx } = context;
  const licenseIds = rows.map((row) => context.licenseIdAt(row));
  const known = [...new Set(licenseIds)].filter((id) => id !== undefined);
  const stations = groupBy([...(await namesakesOf(tx, known)).values()].flat(), ({ licenseId }) => licenseId);
  const unmatched = groupBy(await tx.manager.findBy(Measurement, { licenseId: Any(known) }), keyOf);
  const fresh: { row: Entry; stationName: string; input: MeasurementInput }[] = [];
  for (const [index, row] of rows.entries()) {
    const licenseId = licenseIds[index];
    const station = licenseId ? stationOf(row, stations.get(licenseId) ?? []) : undefined;
    const input = inputOf(context, row, station);
    if (!input) continue;
    const candidates = unmatched.get(keyOf(input)) ?? [];
    const at = candidates.findIndex((each) => mayShareHeight(each, input) && differences(each, input).length === 0);
    if (at < 0) fresh.push({ row, stationName: station!.name, input });
    else for (const same of candidates.splice(at, 1)) reportMeasurement(row, station!.name, same, false);
  }
  for (const { row, stationName, input } of fresh) {
    const rival = unmatched
      .get(keyOf(input))
      ?.find(
        (each) =>
          !each.voidedAt &&
          mayShareHeight(each, input) &&
          differences(each, input).some((name) => each[name] !== null && input[name] !== undefined),
      );
    if (rival) {
      row.problem('measuredOn', {
        es: `la medición ${rival.id} es del mismo lugar e instante, con otros valores; anúlela primero, o dé la hora de esta`,
        en: `measurement ${rival.id} is of the same place and instant, with other values; void it first, or give this one's time`,
      });
      continue;
    }
    const after = await row.attempt(MEASUREMENT_SOURCES, () => recordMeasurement(tx, input, row.values.isSelfReported));
    if (after) reportMeasurement(row, stationName, after, true);
  }
}
