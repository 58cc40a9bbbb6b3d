// Art. 7, 9 and 16: what is protected, from whom, and by how much.
import { ChannelRelation, channelRelation, Technology } from './channels';
import type { Parameters } from './parameters';

export interface Signal {
  channel: number;
  technology: Technology;
}

/** A field strength that is exceeded at half of the locations for this percentage of the time. */
export interface FieldLevel {
  fieldDbuVm: number;
  timePercent: number;
}

export interface Protection {
  relation: ChannelRelation;
  protectionRatioDb: number;
}

export function protectedLevel({ channel, technology }: Signal, parameters: Parameters): FieldLevel {
  if (technology === Technology.DIGITAL) return { fieldDbuVm: parameters.protectedFieldDbuVm, timePercent: 90 };
  const band = parameters.analogProtectedFields.findLast(({ fromChannel }) => fromChannel <= channel);
  return { fieldDbuVm: band!.fieldDbuVm, timePercent: 50 };
}

export function interferingLevel(parameters: Parameters): FieldLevel {
  return { fieldDbuVm: parameters.interferingFieldDbuVm, timePercent: 10 };
}

/** Table 4. Null for unrelated channels, and for analog into analog, which this regulation leaves alone. */
export function protectionOf(victim: Signal, interferer: Signal, parameters: Parameters): Protection | null {
  const relation = channelRelation(victim.channel, interferer.channel);
  const { analogIntoDigital, digitalIntoDigital, digitalIntoAnalog } = parameters.protectionRatiosDb;
  const ratiosDb = {
    [Technology.DIGITAL]: { [Technology.DIGITAL]: digitalIntoDigital, [Technology.ANALOG]: digitalIntoAnalog },
    [Technology.ANALOG]: { [Technology.DIGITAL]: analogIntoDigital, [Technology.ANALOG]: null },
  }[interferer.technology][victim.technology];
  return relation && ratiosDb && { relation, protectionRatioDb: ratiosDb[relation] };
}

export function areDigitalAndAdjacent(a: Signal, b: Signal): boolean {
  const relation = channelRelation(a.channel, b.channel);
  const areDigital = a.technology === Technology.DIGITAL && b.technology === Technology.DIGITAL;
  return areDigital && relation !== null && relation !== ChannelRelation.CO_CHANNEL;
}

/** Table 4 puts a ratio that is only just met on the side of interference. */
export function isProtected(marginDb: number): boolean {
  return marginDb > 0;
}
