// Flags are withdrawn in the transaction that takes their ground away.
import { isSameValue } from '../../platform/records/save';
import type { Reaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { Milestone, Obligation } from '../obligations/obligation.entity';
import { withdrawGroundlessFlags } from './withdraw-flags';

/** Looks again at the flags that `condition` selects for `$1`: the ids of the records whose `grounds` have changed. */
function watch<T extends { id: number }>(
  entity: Reaction<T>['entity'],
  grounds: readonly (keyof T)[],
  condition: string,
): Reaction<T> {
  return {
    entity,
    async reactToAll(tx, changes) {
      const ids = changes.flatMap(({ after, before }) =>
        before && grounds.some((field) => !isSameValue(after[field], before[field])) ? [after.id] : [],
      );
      if (ids.length > 0) await withdrawGroundlessFlags(tx, condition, [ids]);
    },
  };
}

const TERM = ['dueOn', 'lastDayOn', 'fulfilledOn', 'cancelledOn', 'licenseEndsOn'] as const;

export const FLAG_REACTIONS = [
  watch(Obligation, TERM, 'obligation_id = ANY($1)'),
  watch(Milestone, [...TERM, 'closedOn'], `subject = 'MILESTONE' AND subject_id = ANY($1)`),
  watch(License, ['expiresOn', 'revokedOn', 'voidedAt', 'serviceAreaId'], 'license_id = ANY($1)'),
  watch(
    Station,
    ['status', 'ceasedOn', 'operationsStartedOn', 'isStartUnknown'],
    `subject = 'ANALOG_SWITCH_OFF' AND subject_id = ANY($1)`,
  ),
  watch(ServiceArea, ['analogSwitchOffOn'], 'license_id IN (SELECT id FROM licenses WHERE service_area_id = ANY($1))'),
];
