import { Float, InputType } from 'type-graphql';
import type { EntityManager } from 'typeorm';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { HistoryEntry } from '../../platform/records/history-entry.entity';
import { recordAfter } from '../../platform/records/record-at';
import { changeRecord, requireRevision } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { FIGURES, type Overrides, parametersWith } from '../../regulation/figures';
import { PARAMETER_SET, type ParameterSet, readParameterSet } from './parameter-set.entity';

@InputType({ description: 'A new value for one figure.' })
export class ParameterChange {
  @Input(() => String, "The figure's key.")
  key!: string;

  @Input(() => Float, "Its value; null goes back to the release's own.", OPTIONAL)
  value?: number | null;
}

function checkOrder(overrides: Overrides, problems: Problems): void {
  const { auxiliaryPowerPercent, bitRatesMbps, digitalChannels } = parametersWith(overrides);
  const ranges = [
    auxiliaryPowerPercent,
    ...Object.values(bitRatesMbps),
    { min: digitalChannels.first, max: digitalChannels.last },
  ];
  if (ranges.some(({ min, max }) => min > (max ?? Infinity))) {
    problems.add({ es: 'un mínimo quedaría por encima de su máximo', en: 'a minimum would be above its maximum' });
  }
}

export async function changeParameters(
  tx: Transaction,
  expectedRevision: number,
  changes: ParameterChange[],
  reason: string,
): Promise<ParameterSet> {
  const current = await readParameterSet(tx.manager);
  requireRevision(current, expectedRevision);
  const problems = new Problems();
  const overrides = { ...current.overrides };
  changes.forEach(({ key, value }, index) => {
    const figure = FIGURES.find((each) => each.key === key);
    if (!figure?.editable)
      return problems
        .at('changes', index, 'key')
        .add({ es: 'no es una cifra que se pueda cambiar', en: 'is not a figure that can be changed' });
    const checked = problems
      .at('changes', index, 'value')
      .optionalNumber(value, { ...figure.editable, unit: figure.unit ?? undefined });
    if (checked === null) delete overrides[key];
    else overrides[key] = checked;
  });
  checkOrder(overrides, problems.at('changes'));
  const grounds = problems.at('reason').text(reason, MAX_NOTE_LENGTH);
  problems.throwIfAny();
  return changeRecord(tx, PARAMETER_SET, current, { overrides }, grounds);
}

/** Null for a version that there never was. The first has no entry in the history, since nobody made it. */
export async function findOverrides(manager: EntityManager, version: number): Promise<Overrides | null> {
  if (version === 1) return {};
  const entry = await manager.findOneBy(HistoryEntry, {
    recordType: PARAMETER_SET.type,
    recordId: 1,
    revision: version,
  });
  return entry && recordAfter(PARAMETER_SET, entry).overrides;
}
