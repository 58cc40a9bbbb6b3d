// Flags are withdrawn in the transaction that takes their ground away.
import { isSameValue } from '../../platform/records/save';
import type { Reaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { Milestone, Obligation } from '../obligations/obligation.entity';
import { withdrawGroundlessFlags } from './withdraw-flags';

/** When one of a record's `grounds` changes, looks again at the flags that `condition` selects for its id, `$1`. */
function watch<T extends { id: number }>(
  entity: Reaction<T>['entity'],
  grounds: readonly (keyof T)[],
  condition: string,
): Reaction<T> {
  return {
    entity,
    async react(tx, after, before) {
      if (before && grounds.some((field) => !isSameValue(after[field], before[field])))
        await withdrawGroundlessFlags(tx, condition, [after.id]);
    },
  };
}

const TERM = ['dueOn', 'lastDayOn', 'fulfilledOn', 'cancelledOn', 'licenseEndsOn'] as const;

export const FLAG_REACTIONS = [
  watch(Obligation, TERM, 'obligation_id = $1'),
  watch(Milestone, [...TERM, 'closedOn'], `subject = 'MILESTONE' AND subject_id = $1`),
  watch(License, ['expiresOn', 'revokedOn', 'voidedAt', 'serviceAreaId'], 'license_id = $1'),
  watch(
    Station,
    ['status', 'ceasedOn', 'operationsStartedOn', 'isStartUnknown'],
    `subject = 'ANALOG_SWITCH_OFF' AND subject_id = $1`,
  ),
  watch(ServiceArea, ['analogSwitchOffOn'], 'license_id IN (SELECT id FROM licenses WHERE service_area_id = $1)'),
];
