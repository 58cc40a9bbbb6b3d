// An operator's rows change no record: each becomes a draft registration, or corrects the draft that it has.
import { In } from 'typeorm';
import { fold } from '../../../language/typed-text';
import { Registration, RegistrationKind } from '../../../oversight/registrations/registration.entity';
import type { RegistrationInput } from '../../../oversight/registrations/registration.inputs';
import { draftRegistration, updateRegistration } from '../../../oversight/registrations/registration.service';
import { PENDING_STATUSES, RegistrationStatus } from '../../../oversight/registrations/transitions';
import { Problems } from '../../../platform/problems';
import type { Transaction } from '../../../platform/runtime';
import { checkStationChanges } from '../../../register/stations/check-station';
import { isStanding, type StationFacts } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { StationChanges, StationInput } from '../../../register/stations/station.inputs';
import { changedFields } from '../places/report-change';
import type { Entry } from './entry';
import type { Match } from './match-stations';
import { checkAlone } from './save-stations';
import { asInput, STATION_RENAMES, stationChanges } from './station-changes';

const { NEW_STATION, STATION_CHANGE, STATION_CESSATION } = RegistrationKind;

function withRow({ today }: Transaction, entry: Entry, base: StationFacts): StationFacts {
  // What ATT has on file is not for the operator to say.
  const { isTechnicalStudyOnFile, isRegistrationOnFile, ...changes } = stationChanges(entry, base);
  const problems = new Problems();
  const facts = checkStationChanges(base, changes, today, problems);
  problems.throwIfAny();
  return facts;
}

function kindOf(station: Station, facts: StationFacts): RegistrationKind {
  const ceases = isStanding(station) && facts.ceasedOn !== null;
  const isAll = changedFields(station, facts).every(
    (field) => field === 'ceasedOn' || (field === 'status' && !isStanding(facts)),
  );
  return ceases && isAll ? STATION_CESSATION : STATION_CHANGE;
}

function inputOf(kind: RegistrationKind, { licenseId, station }: Match, changes: StationChanges): RegistrationInput {
  if (!station) return { station: { ...changes, licenseId } as StationInput };
  return kind === STATION_CESSATION
    ? { cessation: { stationId: station.id, ceasedOn: changes.ceasedOn } }
    : { change: { stationId: station.id, changes } };
}

export class Drafter {
  /** The filings that are not yet decided, by kind and subject. */
  private readonly open = new Map<string, Registration>();

  private constructor(private readonly tx: Transaction) {}

  static async load(tx: Transaction): Promise<Drafter> {
    const drafter = new Drafter(tx);
    const filings = await tx.manager.find(Registration, {
      where: { licenseeId: tx.actor.licenseeId!, status: In([RegistrationStatus.DRAFT, ...PENDING_STATUSES]) },
      order: { id: 'ASC' },
    });
    for (const filing of filings) {
      const { kind, licenseId, stationId, proposedStation } = filing;
      if (proposedStation) drafter.open.set(`${kind}/${licenseId}/${stationId ?? fold(proposedStation.name)}`, filing);
    }
    return drafter;
  }

  async draft(match: Match): Promise<void> {
    const { entry, licenseId, station } = match;
    if (!licenseId) return checkAlone(this.tx, entry);
    if (!station && (entry.values.namesake ?? 1) > 1) {
      return entry.problem('stationName', {
        es: 'una estación nueva necesita un nombre que no tenga otra de su licencia',
        en: 'a new station needs a name that no other of its licence has',
      });
    }
    await entry.attempt(STATION_RENAMES, () => this.file(match));
  }

  private async file(match: Match): Promise<void> {
    const { tx } = this;
    const { entry, licenseId } = match;
    const name = entry.values.stationName!;
    const station = match.station && (await tx.manager.findOneByOrFail(Station, { id: match.station.id }));
    const wanted = station && withRow(tx, entry, station);
    if (station && changedFields(station, wanted!).length === 0) return entry.report('station', name, station, station);

    const kind = station ? kindOf(station, wanted!) : NEW_STATION;
    const filing = this.open.get(`${kind}/${licenseId}/${station?.id ?? fold(name)}`);
    if (!filing) {
      const changes = wanted ? asInput(wanted) : stationChanges(entry, null);
      const { proposedStation } = await draftRegistration(tx, inputOf(kind, match, changes));
      return entry.report('registration', name, station, proposedStation ?? wanted!, { isNew: true });
    }
    // A filing that starts from an older revision would bring back what has changed since.
    const isStale = station !== undefined && filing.baseRevision !== station.revision;
    const proposed = filing.proposedStation!;
    const facts = isStale ? wanted! : withRow(tx, entry, proposed);
    if (!isStale && changedFields(proposed, facts).length === 0)
      return entry.report('registration', name, filing, filing);
    if (filing.status !== RegistrationStatus.DRAFT) {
      return entry.problem('stationName', {
        es: `la solicitud ${filing.filingNumber} ya se presentó con otros datos; corríjala o retírela`,
        en: `the filing ${filing.filingNumber} was submitted with other data; correct it or withdraw it`,
      });
    }
    const { id, remarks, documentIds } = filing;
    const after = await updateRegistration(
      tx,
      { id },
      { ...inputOf(kind, match, asInput(facts)), remarks, documentIds },
    );
    entry.report('registration', name, proposed, after.proposedStation!);
  }
}
