// What RAR 584/2017 takes for granted, and other laws require. Its Art. 3 binds only those who hold a digital licence.
import type { Text } from '../../language/text';
import { passesOn } from '../calendar';
import { Technology } from '../channels';
import type { RecordedStation } from '../facts';
import { defineRule, NOT_APPLICABLE, NOT_YET_DUE, PASS, violation } from './rule';

const LICENSE_LAW = 'Ley 164, Art. 30';
const SWITCH_OFF_LAW = 'Decreto Supremo 5236';

const NOT_IN_FORCE: Partial<Record<NonNullable<RecordedStation['licenseStatus']>, Text>> = {
  SUSPENDED: { es: 'está suspendida', en: 'is suspended' },
  REVOKED: { es: 'fue revocada', en: 'has been revoked' },
  EXPIRED: { es: 'venció', en: 'has expired' },
  NOT_YET_IN_FORCE: { es: 'aún no está vigente', en: 'is not yet in force' },
};

export const unlicensedOperation = defineRule('station', {
  code: 'UNLICENSED_OPERATION',
  article: null,
  law: LICENSE_LAW,
  appliesTo: ({ isOnAir }) => isOnAir,
  check({ licenseStatus }) {
    const state = licenseStatus && NOT_IN_FORCE[licenseStatus];
    if (!state) return PASS;
    return violation({
      es: `La estación figura en operación, y su licencia ${state.es} (${LICENSE_LAW}).`,
      en: `The station is recorded as operating, and its licence ${state.en} (${LICENSE_LAW}).`,
    });
  },
});

/** One that was authorized and never went on air breaks nothing, but no new one can be authorized. */
export const analogSwitchOff = defineRule('station', {
  code: 'ANALOG_SWITCH_OFF',
  article: null,
  law: SWITCH_OFF_LAW,
  appliesTo: ({ technology, isActive, isOnAir }) => technology === Technology.ANALOG && (isActive || isOnAir),
  check({ analogSwitchOffOn: lastDayOn, isOnAir, isNew, today }) {
    if (!lastDayOn || !(isOnAir || isNew)) return NOT_APPLICABLE;
    if (today <= lastDayOn) return NOT_YET_DUE;
    const act = isOnAir
      ? { es: 'La estación analógica figura en operación', en: 'The analog station is recorded as operating' }
      : { es: 'Se propone una estación analógica nueva', en: 'A new analog station is proposed' };
    return violation({
      es: `${act.es} después del apagón de su área, el ${lastDayOn} (${SWITCH_OFF_LAW}).`,
      en: `${act.en} after its area's switch-off, ${lastDayOn} (${SWITCH_OFF_LAW}).`,
    });
  },
  changesOn: ({ analogSwitchOffOn, isOnAir, isNew, today }) =>
    isOnAir || isNew ? passesOn(analogSwitchOffOn, today) : null,
});
