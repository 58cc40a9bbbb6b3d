import { DECLARED_ENTRIES, DECLARED_FIELDS } from '../../language/declared-fields';
import type { Field } from '../../language/field';
import type { Problems } from '../../platform/problems';
import type { AuxiliaryTransmitter, Declarations, Multiplexer } from '../../regulation/declarations';
import { MODEL_NUMBERS } from '../../regulation/multiplex';
import { LAYER_NAMES, SEGMENTS, type Transmission } from '../../regulation/transmission';

/** Checks what the catalogue says of a field. A group gets every member, so that one left out is stored as null. */
function checkField(field: Field, given: unknown, problems: Problems): unknown {
  if (given === null || given === undefined) return null;
  if (field.kind === 'number') return problems.number(given as number, field);
  if (field.kind === 'text') return problems.optionalText(given as string, field.maxLength);
  if (field.kind !== 'group') return given;
  return Object.fromEntries(
    Object.entries(field.members).map(([name, member]) => [
      name,
      checkField(member, (given as Record<string, unknown>)[name], problems.at(name)),
    ]),
  );
}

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

function checkAuxiliary(given: AuxiliaryTransmitter, problems: Problems): AuxiliaryTransmitter {
  const checked = checkField(DECLARED_FIELDS.auxiliaryTransmitter, given, problems) as AuxiliaryTransmitter;
  if (!checked.isInstalled && checked.powerW !== null) {
    problems.at('powerW').add({
      es: 'no corresponde si no hay transmisor auxiliar',
      en: 'does not go with having no auxiliary transmitter',
    });
  }
  return checked;
}

function checkMultiplexer(given: Multiplexer, problems: Problems): Multiplexer {
  const { planningModels } = given;
  if (planningModels?.some((model) => !MODEL_NUMBERS.includes(model))) {
    problems
      .at('planningModels')
      .add({ es: 'los modelos van del 1 al 5', en: 'the models are 1 to 5' }, { article: 33 });
  }
  return {
    ...(checkField(DECLARED_FIELDS.multiplexer, given, problems) as Multiplexer),
    planningModels: planningModels ? MODEL_NUMBERS.filter((model) => planningModels.includes(model)) : null,
  };
}

/** For the groups of which more must hold than the catalogue can say. */
const OWN_CHECKS: Partial<Record<keyof Declarations, (given: never, problems: Problems) => unknown>> = {
  transmission: checkTransmission,
  auxiliaryTransmitter: checkAuxiliary,
  multiplexer: checkMultiplexer,
};

export function checkDeclarations(given: Partial<Declarations>, problems: Problems): Declarations {
  const checked = DECLARED_ENTRIES.map(([name, field]) => {
    const [value, ownCheck, at] = [given[name], OWN_CHECKS[name], problems.at(name)];
    return [name, value && ownCheck ? ownCheck(value as never, at) : checkField(field, value, at)];
  });
  return Object.fromEntries(checked) as Declarations;
}
