// What can happen to a licence and its station.
import { eastOf, newArea, SANTA_CRUZ, square } from '../../support/records';
import { type Day, earliest, lastOfMonth, latest, plusDays, plusMonths } from './calendar';
import { type Life, type Step, step } from './life';
import {
  closeReports,
  expiryOf,
  type License,
  LICENSE_MONTHS,
  licenseStatus,
  type LicenseStatus,
  newObligation,
  recordedLicenses,
  type World,
} from './model';

const MOST_LICENSES = 8;
const LIVE: LicenseStatus[] = ['NOT_YET_IN_FORCE', 'IN_FORCE', 'SUSPENDED'];

const licenses =
  (isFit: (license: License, status: LicenseStatus, today: Day) => unknown) =>
  (world: World): License[] =>
    recordedLicenses(world).filter((license) => isFit(license, licenseStatus(license, world.today), world.today));

const placeOf = ({ licenses }: World, license?: License): typeof SANTA_CRUZ =>
  eastOf(SANTA_CRUZ, 40 * (license ? licenses.indexOf(license) : licenses.length));

async function act(life: Life, mutation: string, license: License, more = ''): Promise<void> {
  const { id } = license;
  if (licenseStatus(license, life.world.today) === 'REVOKED') closeReports(license);
  const revision = await life.revisionOf('license', id);
  await life.send(`${mutation}(id: ${id}, expectedRevision: ${revision}, reason: "RAR 1" ${more})`);
}

/** Each has an area and a channel of its own, so that none has findings because of another. */
function grant(datesOf: (life: Life, today: Day) => [grantedOn: Day, expiresOn?: Day]): Step {
  return step(
    (world) => (world.licenses.length < MOST_LICENSES ? [world] : []),
    async (life, world) => {
      const [grantedOn, ownExpiresOn = null] = datesOf(life, world.today);
      const [number, holderId] = [`TV-${world.licenses.length + 1}`, life.pick(life.holderIds)];
      const areaId = await newArea(life.registry.officer, { boundary: square(placeOf(world), 0.1) });
      const id = await life.send(
        `grantLicense(input: { number: "${number}", kind: DIGITAL_BROADCASTING, channel: ${14 + 2 * world.licenses.length}, ` +
          `licenseeId: ${holderId}, serviceAreaId: ${areaId}, grantedOn: "${grantedOn}", expiresOn: ${JSON.stringify(ownExpiresOn)} })`,
      );
      const obligations = (['COVERAGE', 'EWBS', 'GINGA', 'EPG'] as const).map(newObligation);
      const untouched = { suspension: null, revokedOn: null, isVoided: false, station: null };
      world.licenses.push({ id, number, holderId, grantedOn, ownExpiresOn, obligations, ...untouched });
    },
  );
}

/** So that its terms of two or three years end within weeks of today. */
function oldGrantDay(life: Life, today: Day): Day {
  const day = plusDays(plusMonths(today, -life.pick([24, 24, 36])), life.between(-30, 45));
  return life.chance(0.3) ? lastOfMonth(day) : day;
}

/** Its standing suspension, or one dated ahead. */
const openSuspension = ({ suspension }: License, today: Day): License['suspension'] =>
  suspension && (!suspension.liftedOn || suspension.liftedOn > today) ? suspension : null;

function dated(when: 'back' | 'ahead', life: Life, license: License, fromOn = license.grantedOn): Day {
  const { today } = life.world;
  if (when === 'ahead') return life.dayAround(license, latest(fromOn, plusDays(today, 1)));
  return life.dayIn(latest(fromOn, plusDays(today, -90)), today, license);
}

const suspend = (when: 'back' | 'ahead'): Step =>
  step(
    licenses((license, status, today) => status === 'IN_FORCE' && !openSuspension(license, today)),
    async (life, license) => {
      license.suspension = { fromOn: dated(when, life, license), liftedOn: null };
      await act(life, 'suspendLicense', license, `effectiveOn: "${license.suspension.fromOn}"`);
    },
  );

const reinstate = (when: 'back' | 'ahead'): Step =>
  step(
    licenses((_, status) => status === 'SUSPENDED'),
    async (life, license) => {
      license.suspension!.liftedOn = dated(when, life, license, license.suspension!.fromOn);
      await act(life, 'reinstateLicense', license, `effectiveOn: "${license.suspension!.liftedOn}"`);
    },
  );

const revoke = (when: 'back' | 'ahead'): Step =>
  step(
    licenses(({ revokedOn, grantedOn }, _, today) => !revokedOn && (when === 'ahead' || grantedOn <= today)),
    async (life, license) => {
      license.revokedOn = dated(when, life, license);
      await act(life, 'revokeLicense', license, `effectiveOn: "${license.revokedOn}"`);
    },
  );

function recordStation(factsOf: (life: Life, license: License) => { isOnAir: boolean; startedOn: Day | null }): Step {
  return step(
    licenses(({ station }, status) => !station && LIVE.includes(status)),
    async (life, license) => {
      const { isOnAir, startedOn } = factsOf(life, license);
      const { latitude, longitude } = placeOf(life.world, license);
      const id = await life.send(
        `createStation(input: { licenseId: ${license.id}, role: MAIN, name: "${license.number}", antennaHeightM: 20, ` +
          `power: { erpDbk: -10 }, location: { latitude: ${latitude}, longitude: ${longitude} }, ` +
          `status: ${isOnAir ? 'OPERATING' : 'AUTHORIZED'} ${startedOn ? `operationsStartedOn: "${startedOn}"` : ''} })`,
      );
      license.station = { id, isOnAir, startedOn };
    },
  );
}

async function changeStation(life: Life, { station }: License, startedOn: Day, changes: string): Promise<void> {
  const revision = await life.revisionOf('station', station!.id);
  await life.send(`updateStation(id: ${station!.id}, expectedRevision: ${revision}, changes: { ${changes} })`);
  Object.assign(station!, { isOnAir: true, startedOn });
}

/** It may be before the grant. */
function startDay(life: Life, license: License): Day {
  const { today } = life.world;
  return life.dayIn(plusDays(earliest(today, life.pick([license.grantedOn, today])), -60), today, license);
}

export const GRANTS: Record<string, Step> = {
  'grant dated back': grant((life, today) => [oldGrantDay(life, today)]),
  'grant for a short term': grant((life, today) => [oldGrantDay(life, today), plusDays(today, life.between(-20, 40))]),
  'grant dated ahead': grant((life, today) => [plusDays(today, life.between(5, 40))]),
};

export const LICENSE_STEPS: Record<string, Step> = {
  'record a station on air': recordStation((life, license) => ({ isOnAir: true, startedOn: startDay(life, license) })),
  'record a station on air since an unknown day': recordStation(() => ({ isOnAir: true, startedOn: null })),
  'authorize a station': recordStation(() => ({ isOnAir: false, startedOn: null })),
  'go on air': step(
    licenses(({ station }) => station?.isOnAir === false),
    (life, license) => changeStation(life, license, life.world.today, 'status: OPERATING'),
  ),
  'correct the start of operations': step(
    licenses(({ station }) => station?.isOnAir),
    (life, license) => {
      const startedOn = startDay(life, license);
      return changeStation(life, license, startedOn, `operationsStartedOn: "${startedOn}"`);
    },
  ),
  suspend: suspend('back'),
  'suspend ahead': suspend('ahead'),
  reinstate: reinstate('back'),
  'reinstate ahead': reinstate('ahead'),
  revoke: revoke('back'),
  'revoke ahead': revoke('ahead'),
  'annul a revocation': step(
    licenses(({ revokedOn }) => revokedOn),
    (life, license) => {
      license.revokedOn = null;
      return act(life, 'annulRevocation', license);
    },
  ),
  renew: step(
    licenses((license, status, today) => status !== 'REVOKED' && expiryOf(license) < plusDays(today, 10)),
    (life, license) => {
      const given = life.chance(0.8) ? life.dayAround(license, plusDays(expiryOf(license), 1)) : null;
      license.ownExpiresOn = given ?? plusMonths(expiryOf(license), LICENSE_MONTHS);
      return act(life, 'renewLicense', license, `expiresOn: ${JSON.stringify(given)}`);
    },
  ),
  'correct the grant': step(recordedLicenses, (life, license) => {
    const { grantedOn, suspension, revokedOn } = license;
    const limitOn = earliest(plusDays(expiryOf(license), -1), suspension?.fromOn ?? null, revokedOn);
    license.grantedOn = earliest(plusDays(grantedOn, life.pick([-40, -7, -1, 1, 7, 40])), limitOn);
    return act(life, 'updateLicense', license, `changes: { grantedOn: "${license.grantedOn}" }`);
  }),
  'correct the expiry': step(recordedLicenses, (life, license) => {
    license.ownExpiresOn = life.dayAround(license, plusDays(license.grantedOn, 1));
    return act(life, 'updateLicense', license, `changes: { expiresOn: "${license.ownExpiresOn}" }`);
  }),
  'correct a suspension': step(
    licenses((license, _, today) => openSuspension(license, today)),
    (life, license) => {
      license.suspension!.fromOn = earliest(life.dayAround(license), license.suspension!.liftedOn);
      return act(life, 'correctLicenseDates', license, `dates: { suspendedOn: "${license.suspension!.fromOn}" }`);
    },
  ),
  'correct a revocation': step(
    licenses(({ revokedOn }) => revokedOn),
    (life, license) => {
      license.revokedOn = life.dayAround(license);
      return act(life, 'correctLicenseDates', license, `dates: { revokedOn: "${license.revokedOn}" }`);
    },
  ),
  transfer: step(recordedLicenses, (life, license) => {
    const { today } = life.world;
    const effectiveOn = license.grantedOn <= today ? dated('back', life, license) : today;
    license.holderId = life.holderIds.find((id) => id !== license.holderId)!;
    closeReports(license);
    return act(life, 'transferLicense', license, `licenseeId: ${license.holderId}, effectiveOn: "${effectiveOn}"`);
  }),
  void: step(
    // The oldest makes room for a newer one.
    (world) => (recordedLicenses(world).length > 4 ? recordedLicenses(world).slice(0, 1) : []),
    (life, license) => {
      license.isVoided = true;
      return act(life, 'voidLicense', license);
    },
  ),
};
