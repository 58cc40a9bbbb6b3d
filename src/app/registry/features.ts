import { COMPLIANCE } from '../../oversight/compliance/feature';
import { COVERAGE } from '../../analysis/coverage/feature';
import { CREDENTIALS } from '../credentials/feature';
import { DEADLINES } from '../../oversight/deadlines/feature';
import { DOCUMENTS } from '../../register/documents/feature';
import { EVENTS } from '../../platform/events/feature';
import { PLACES_IN } from '../../exchange/imports/places/feature';
import { RECORDS_IN } from '../../exchange/imports/records/feature';
import { LICENSEES } from '../../register/licensees/feature';
import { LICENSES } from '../../register/licenses/feature';
import { MAPS } from '../../analysis/maps/feature';
import { MEASUREMENTS } from '../../analysis/measurements/feature';
import { MULTIPLEXES } from '../../register/multiplex/feature';
import { OBLIGATIONS } from '../../oversight/obligations/feature';
import { PARAMETER_VERSIONS } from '../../register/parameters/feature';
import { PLANNING } from '../../analysis/planning/feature';
import type { Feature } from '../../platform/runtime';
import { POPULATION } from '../../register/population/feature';
import { RECORDS } from '../../platform/records/feature';
import { REGISTRATIONS } from '../../oversight/registrations/feature';
import { SERVICE_AREAS } from '../../register/service-areas/feature';
import { STATIONS } from '../../register/stations/feature';
import { STUDIES } from '../../analysis/studies/feature';
import { WEBHOOKS } from '../../exchange/webhooks/feature';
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
