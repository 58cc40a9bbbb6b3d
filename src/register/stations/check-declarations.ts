import type { Problems } from '../../platform/problems';
import { MODEL_NUMBERS } from '../../regulation/multiplex';
import { LAYER_NAMES, SEGMENTS, type Transmission } from '../../regulation/transmission';
import type { AuxiliaryTransmitterType, MultiplexerType } from './declaration-types';
import type { StationDeclarations } from './station-declarations';

/** Art. 5: a signal outside Table 1 is no ISDB-Tb signal, so it is refused and not just found wanting. */
function checkTransmission({ mode, guardInterval, layers }: Transmission, problems: Problems): Transmission {
  const article = 5;
  if (![1, 2, 3].includes(mode))
    problems.at('mode').add({ es: 'debe ser 1, 2 o 3', en: 'must be 1, 2 or 3' }, { article });
  const total = layers.reduce((sum, { segments }) => sum + segments, 0);
  if (layers.length > LAYER_NAMES.length || total !== SEGMENTS || layers.some(({ segments }) => segments < 1)) {
    const text = {
      es: `deben ser de una a tres capas, de al menos un segmento cada una y ${SEGMENTS} en total; son ${layers.length}, con ${total}`,
      en: `must be one to three layers, of at least one segment each and ${SEGMENTS} in all; there are ${layers.length}, with ${total}`,
    };
    problems.at('layers').add(text, { article });
  }
  return {
    mode,
    guardInterval,
    layers: layers.map(({ segments, modulation, codeRate }) => ({ segments, modulation, codeRate })),
  };
}

function checkAuxiliary(
  { isInstalled, powerW }: AuxiliaryTransmitterType,
  problems: Problems,
): AuxiliaryTransmitterType {
  const checked = {
    isInstalled,
    powerW: problems.at('powerW').optionalNumber(powerW, { min: 0.001, max: 500_000, unit: 'W' }),
  };
  if (!isInstalled && checked.powerW !== null) {
    problems.at('powerW').add({
      es: 'no corresponde si no hay transmisor auxiliar',
      en: 'does not go with having no auxiliary transmitter',
    });
  }
  return checked;
}

function checkMultiplexer(
  { description, planningModels, hasRoomForProviders }: MultiplexerType,
  problems: Problems,
): MultiplexerType {
  if (planningModels?.some((model) => !MODEL_NUMBERS.includes(model))) {
    problems
      .at('planningModels')
      .add({ es: 'los modelos van del 1 al 5', en: 'the models are 1 to 5' }, { article: 33 });
  }
  return {
    description: problems.at('description').optionalText(description),
    planningModels: planningModels ? MODEL_NUMBERS.filter((model) => planningModels.includes(model)) : null,
    hasRoomForProviders: hasRoomForProviders ?? null,
  };
}

/** With every field present, so that leaving one out and giving null are stored alike. */
function filled<T extends object>(group: T | null | undefined, fields: (keyof T)[]): T | null {
  return group ? (Object.fromEntries(fields.map((field) => [field, group[field] ?? null])) as T) : null;
}

export function checkDeclarations(given: Partial<StationDeclarations>, problems: Problems): StationDeclarations {
  const { transmission, auxiliaryTransmitter, multiplexer } = given;
  return {
    transmission: transmission ? checkTransmission(transmission, problems.at('transmission')) : null,
    sfnDelayUs: problems
      .at('sfnDelayUs')
      .optionalNumber(given.sfnDelayUs, { min: -1_000_000, max: 1_000_000, unit: 'µs' }),
    frequencyDeviationHz: problems
      .at('frequencyDeviationHz')
      .optionalNumber(given.frequencyDeviationHz, { min: 0, max: 1_000_000, unit: 'Hz' }),
    coding: filled(given.coding, ['video', 'audio', 'data']),
    emissionMask: given.emissionMask ?? null,
    auxiliaryTransmitter: auxiliaryTransmitter
      ? checkAuxiliary(auxiliaryTransmitter, problems.at('auxiliaryTransmitter'))
      : null,
    facilities: filled(given.facilities, [
      'hasEquipmentRoom',
      'hasBackupPower',
      'isEarthedToStandard',
      'hasSeparateRoomEarth',
      'hasSeparateTowerEarth',
    ]),
    monitoring: filled(given.monitoring, [
      'hasBitRateMonitor',
      'hasResolutionMonitor',
      'hasBerMonitor',
      'hasMerMonitor',
    ]),
    multiplexer: multiplexer ? checkMultiplexer(multiplexer, problems.at('multiplexer')) : null,
    isTechnicalStudyOnFile: given.isTechnicalStudyOnFile ?? null,
    isRegistrationOnFile: given.isRegistrationOnFile ?? null,
  };
}
