// Puts the features together.
import { Credential } from '../credentials/credential';
import { DeadlineCheck, DeadlineNotice } from '../deadlines/notice';
import { Document } from '../documents/document';
import { Event } from '../events/event';
import { Licensee } from '../licensees/licensee';
import { License } from '../licenses/license';
import { Holiday } from '../obligations/holiday';
import { Milestone, Obligation } from '../obligations/obligation';
import { OBLIGATION_REACTIONS } from '../obligations/reactions';
import { SYSTEM } from '../platform/actor';
import { type Clock, systemClock } from '../platform/clock';
import type { Config } from '../platform/config';
import type { Service } from '../platform/jobs';
import { OutboxRow } from '../platform/outbox';
import { Routine } from '../platform/routine';
import { Runtime } from '../platform/runtime';
import { HistoryEntry } from '../records/history-entry';
import { REGISTRATION_REACTIONS } from '../registrations/reactions';
import { Registration, RegistrationVersion } from '../registrations/registration';
import { RegistrationStudyRow } from '../registrations/registration-study';
import { ServiceArea } from '../service-areas/service-area';
import { Station } from '../stations/station';
import { adoptMethod, TerrainRecord } from '../studies/basis';
import { StationFinding } from '../studies/finding';
import { InterferenceCase } from '../studies/interference';
import { STUDY_REACTIONS } from '../studies/reactions';
import { Study } from '../studies/study';
import { syncTerrain } from '../studies/terrain-catalog';
import { planDeliveries } from '../webhooks/deliver';
import { WebhookDelivery } from '../webhooks/delivery';
import { Webhook } from '../webhooks/webhook';

const ENTITIES = [
  Credential,
  DeadlineCheck,
  DeadlineNotice,
  Document,
  Event,
  HistoryEntry,
  Holiday,
  InterferenceCase,
  License,
  Licensee,
  Milestone,
  Obligation,
  OutboxRow,
  Registration,
  RegistrationStudyRow,
  RegistrationVersion,
  ServiceArea,
  Station,
  StationFinding,
  Study,
  TerrainRecord,
  Webhook,
  WebhookDelivery,
];

const REACTIONS = [...STUDY_REACTIONS, ...OBLIGATION_REACTIONS, ...REGISTRATION_REACTIONS, planDeliveries];

const TERRAIN_POLL_MS = 1000;

export function openRegistry(config: Config, clock: Clock = systemClock): Promise<Runtime> {
  return Runtime.open(config, clock, { entities: ENTITIES, reactions: REACTIONS });
}

/** For a process that computes: adopts this release's method and this machine's terrain, and keeps watching the latter. */
export async function keepBasisCurrent(runtime: Runtime): Promise<Service> {
  await runtime.write(SYSTEM, adoptMethod);
  await syncTerrain(runtime);
  return new Routine('Reading the terrain folder', TERRAIN_POLL_MS, runtime.log, () => syncTerrain(runtime));
}
