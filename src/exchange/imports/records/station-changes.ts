// Turns a row into what the station services take.
import { decimal } from '../../../language/text';
import { round } from '../../../radio/geo/location';
import { type StationFacts, StationStatus } from '../../../register/stations/station-facts';
import type { PowerInput, StationChanges } from '../../../register/stations/station.inputs';
import { chainErpDbk, type TransmitterChain } from '../../../regulation/power';
import { IN_DBK } from '../tables/units';
import type { Entry, Renames } from './entry';
import { namesOf, pick, STATION_FACTS } from './fields';

const AS_THEY_ARE = [...namesOf(STATION_FACTS), 'role'] as const;
const CHAIN = ['transmitterPower', 'antennaGain', 'losses'] as const;

export const STATION_RENAMES: Renames = {
  name: 'stationName',
  licenseId: 'licenseNumber',
  erpDbk: 'erp',
  powerW: 'transmitterPower',
  antennaGainDbd: 'antennaGain',
  lossesDb: 'losses',
};

/** A spreadsheet keeps 15 digits, and losing the rest is no change. */
const isSame = (a: number, b: number | undefined): boolean => b !== undefined && round(a - b, 9) === 0;

function powerOf(entry: Entry, before: StationFacts | null): PowerInput | undefined {
  const { erp, transmitterPower, antennaGain, losses } = entry.values;
  const statesChain = CHAIN.some((field) => entry.states(field));
  const transmitter = {
    powerW: transmitterPower ?? before?.transmitter?.powerW,
    antennaGainDbd: antennaGain ?? before?.transmitter?.antennaGainDbd,
    lossesDb: losses ?? before?.transmitter?.lossesDb,
  } as TransmitterChain;
  const chainDbk = statesChain ? chainErpDbk(transmitter) : NaN;
  if (erp === undefined) {
    if (statesChain && !entry.faulty.has('erp')) return { transmitter };
    return before ? undefined : { erpDbk: entry.require('erp') ?? NaN };
  }
  if (!Number.isNaN(chainDbk)) {
    if (Math.abs(chainDbk - erp) > IN_DBK.tolerance! && !CHAIN.some((field) => entry.faulty.has(field))) {
      const [given, found] = [decimal(erp, 2), decimal(chainDbk, 2)];
      entry.problem('erp', {
        es: `es ${given.es} dBk, pero potencia, ganancia y pérdidas dan ${found.es} dBk; deje solo lo que valga`,
        en: `is ${given.en} dBk, but power, gain and losses give ${found.en} dBk; leave only what holds`,
      });
    }
    return { transmitter };
  }
  if (statesChain) {
    entry.job.notice(
      {
        es: 'Se toma solo la PER, porque potencia, ganancia y pérdidas no están completas.',
        en: 'Only the ERP is taken, since power, gain and losses are not all there.',
      },
      entry.placeOf('erp'),
    );
  }
  return isSame(erp, before?.erpDbk) ? undefined : { erpDbk: erp };
}

const { AUTHORIZED, OPERATING, CEASED } = StationStatus;
const noticed = new WeakSet<Entry>();

/** A start of operations tells the status of a station that was not on air, unless the row gives another. */
function startOf(entry: Entry, before: StationFacts | null): Pick<StationChanges, 'status' | 'operationsStartedOn'> {
  const { status, operationsStartedOn: start, ceasedOn } = entry.values;
  // The first release exported the day that it had assumed, so finding it in a sheet confirms nothing.
  if (!start || (before?.isStartUnknown && start === before.operationsStartedOn))
    return { operationsStartedOn: undefined };
  if ((before && before.status !== AUTHORIZED) || (status ?? AUTHORIZED) !== AUTHORIZED)
    return { operationsStartedOn: start };
  const { today } = entry.job.runtime;
  if (start <= today)
    return { operationsStartedOn: start, status: status ?? (ceasedOn && ceasedOn <= today ? CEASED : OPERATING) };
  if (!noticed.has(entry)) {
    noticed.add(entry);
    entry.job.notice(
      {
        es: `El ${start} aún no llega: la estación queda autorizada, y su inicio se registra cuando ocurra.`,
        en: `${start} is still ahead: the station stays authorized, and its start is recorded when it happens.`,
      },
      entry.placeOf('operationsStartedOn'),
    );
  }
  return { operationsStartedOn: undefined, status: AUTHORIZED };
}

/** What a row says whatever is recorded. A transmitter's chain may be completed from the record, so it is left out. */
export function statedFacts(entry: Entry): StationChanges {
  const { location, stationName: name, erp } = entry.values;
  const isErpAlone = erp !== undefined && !CHAIN.some((field) => entry.states(field));
  return { ...pick(entry.values, AS_THEY_ARE), name, location, power: isErpAlone ? { erpDbk: erp } : undefined };
}

/** A field that the row leaves empty is left out. */
export function stationChanges(entry: Entry, before: StationFacts | null): StationChanges {
  const { location, stationName } = entry.values;
  const isInPlace =
    location &&
    isSame(location.latitude, before?.location.latitude) &&
    isSame(location.longitude, before?.location.longitude);
  return {
    ...pick(entry.values, AS_THEY_ARE),
    ...startOf(entry, before),
    name: stationName,
    location: isInPlace ? undefined : location,
    power: powerOf(entry, before),
  };
}

/** The input that would give these facts. */
export function asInput(facts: StationFacts): StationChanges {
  return {
    ...facts,
    operationsStartedOn: facts.isStartUnknown ? undefined : facts.operationsStartedOn,
    power: facts.transmitter ? { transmitter: facts.transmitter } : { erpDbk: facts.erpDbk },
  };
}
