import type { Client } from '../../support/client';
import { eastOf, SANTA_CRUZ } from '../../support/records';

export const RECORD = 'mutation ($input: MeasurementInput!) { recordMeasurement(input: $input) { id } }';

export const inputOf = (stationId: string, given = {}) => ({
  stationId,
  measuredAt: '2026-06-15T14:00:00Z',
  location: eastOf(SANTA_CRUZ, 10),
  fieldDbuVm: 70,
  ...given,
});

export const record = async (client: Client, stationId: string, given = {}): Promise<string> =>
  (await client.get(RECORD, { input: inputOf(stationId, given) })).id;

export const voiding = (id: string, reason = 'Wrong antenna factor', revision = 1) =>
  `mutation { voidMeasurement(id: ${id}, expectedRevision: ${revision}, reason: "${reason}") { voidedAt voidReason } }`;
