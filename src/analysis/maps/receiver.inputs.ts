import { Float, InputType } from 'type-graphql';
import type { Receiver } from '../../engine/maps/cell-fields';
import { describeEnum, Input, OPTIONAL } from '../../platform/graphql/decorators';
import type { Problems } from '../../platform/problems';
import { Clutter, CLUTTER_HEIGHTS_M } from '../../radio/propagation/path-field';
import { PARAMETERS } from '../../regulation/parameters';
import { protectedLevel, type Signal } from '../../regulation/protection';

describeEnum(Clutter, 'Clutter', 'What stands around a receiving antenna.', {
  RURAL: 'Open ground.',
  SUBURBAN: `Houses, ${CLUTTER_HEIGHTS_M.SUBURBAN} m high.`,
  URBAN: `Buildings, ${CLUTTER_HEIGHTS_M.URBAN} m high.`,
  DENSE_URBAN: `Buildings, ${CLUTTER_HEIGHTS_M.DENSE_URBAN} m high.`,
});

@InputType()
export class ReceptionInput {
  @Input(() => Float, "The receiving antenna's height above the ground, 1 to 100: 10 unless given.", OPTIONAL)
  receiverHeightM?: number | null;

  @Input(() => Clutter, 'What stands around the receiving antenna: RURAL unless given.', OPTIONAL)
  clutter?: Clutter | null;
}

/** The defaults and the time percentage are those of the protected contour, so that the two can be compared. */
export function checkReceiver(given: ReceptionInput, problems: Problems): Omit<Receiver, 'timePercent'> {
  return {
    receiverHeightM: problems
      .at('receiverHeightM')
      .number(given.receiverHeightM ?? 10, { min: 1, max: 100, unit: 'm' }),
    clutter: given.clutter ?? Clutter.RURAL,
  };
}

export const timePercentOf = (signal: Signal): number => protectedLevel(signal, PARAMETERS).timePercent;
