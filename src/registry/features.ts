import { COMPLIANCE } from '../compliance/feature';
import { COVERAGE } from '../coverage/feature';
import { CREDENTIALS } from '../credentials/feature';
import { DEADLINES } from '../deadlines/feature';
import { DOCUMENTS } from '../documents/feature';
import { EVENTS } from '../events/feature';
import { PLACES_IN } from '../exchange/places-in/feature';
import { RECORDS_IN } from '../exchange/records-in/feature';
import { LICENSEES } from '../licensees/feature';
import { LICENSES } from '../licenses/feature';
import { MAPS } from '../maps/feature';
import { MEASUREMENTS } from '../measurements/feature';
import { MULTIPLEXES } from '../multiplex/feature';
import { OBLIGATIONS } from '../obligations/feature';
import { PARAMETER_VERSIONS } from '../parameters/feature';
import { PLANNING } from '../planning/feature';
import type { Feature } from '../platform/runtime';
import { POPULATION } from '../population/feature';
import { RECORDS } from '../records/feature';
import { REGISTRATIONS } from '../registrations/feature';
import { SERVICE_AREAS } from '../service-areas/feature';
import { STATIONS } from '../stations/feature';
import { STUDIES } from '../studies/feature';
import { WEBHOOKS } from '../webhooks/feature';
import { EventLinksResolver } from './event-links.resolver';

/** Lowest first, which is also the order in which they react to a change. */
export const FEATURES: Feature[] = [
  EVENTS,
  RECORDS,
  LICENSEES,
  CREDENTIALS,
  PARAMETER_VERSIONS,
  SERVICE_AREAS,
  LICENSES,
  STATIONS,
  STUDIES,
  DOCUMENTS,
  OBLIGATIONS,
  POPULATION,
  COVERAGE,
  MEASUREMENTS,
  PLANNING,
  MAPS,
  MULTIPLEXES,
  COMPLIANCE,
  REGISTRATIONS,
  DEADLINES,
  WEBHOOKS,
  RECORDS_IN,
  PLACES_IN,
  { resolvers: [EventLinksResolver] },
];
