import fs from 'node:fs';
import path from 'node:path';
import type { Client } from '../../support/client';
import { newLicense, newStation } from '../../support/records';
import { newFolder } from '../../support/servers';
import { hgtBytes, mountains } from '../../support/terrain-files';

/** Invented mountains around El Alto, and level ground everywhere else. */
export function withMountains() {
  const TERRAIN_DIR = newFolder();
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S17W069.hgt'), hgtBytes(mountains));
  return { env: { TERRAIN_DIR } };
}

export const ANALOG = { kind: 'ANALOG_BROADCASTING' };

/** A station with a licence and a licensee of its own. */
export async function newNeighbor(client: Client, license: object, station: object) {
  return newStation(client, await newLicense(client, license), station);
}

const ANSWER = `{ erpDbk erpKw transmitterPowerW terrain
  limitedBy { kind article erpDbk location { latitude longitude } station { id } } limits { kind erpDbk station { id } } }`;

export const HIGHEST = `query ($input: StationInput!, $scenario: BandScenario) {
  highestErp(input: $input, scenario: $scenario) ${ANSWER} }`;

export const HIGHEST_OF = `query ($id: ID!, $changes: StationChanges) {
  highestErpOfStation(id: $id, changes: $changes) ${ANSWER} }`;

export const CHECK = '{ direction marginDb relation worstPoint { latitude longitude } neighbor { id } }';

export const RANKING = `query ($input: ChannelRankingInput!, $scenario: BandScenario) {
  channelRanking(input: $input, scenario: $scenario) { terrain channels {
    channel erpDbk worstMarginDb isProtected boundaryFieldDbuVm isBoundaryFieldKept worstCheck ${CHECK}
  } } }`;

export const SERVING = `query ($location: LocationInput!, $scenario: BandScenario, $first: Int, $after: String) {
  stationsServing(location: $location, scenario: $scenario, first: $first, after: $after) {
    totalCount pageInfo { hasNextPage endCursor }
    nodes { station { id } interferer { id } fieldDbuVm protectedFieldDbuVm distanceKm azimuthDeg marginDb isProtected }
  } }`;
