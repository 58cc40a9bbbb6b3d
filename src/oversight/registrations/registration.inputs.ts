import { ArgsType, Float, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import type { Id } from '../../platform/records/find';
import { IdempotencyArgs } from '../../platform/records/idempotency';
import { RecordFilter } from '../../platform/records/record-filter';
import { MultiplexInput } from '../../register/multiplex/multiplex.inputs';
import { StationChanges, StationInput } from '../../register/stations/station.inputs';
import { ObligationKind } from '../../regulation/obligations';
import { RegistrationKind } from './registration.entity';
import { RegistrationStatus } from './transitions';

@InputType()
export class StationReference {
  @Input(() => ID, 'The station.')
  stationId!: Id;

  @Input(() => Int, "The station's revision that you last read. If given, any other gives CONFLICT.", OPTIONAL)
  expectedRevision?: number | null;
}

@InputType({ description: 'A change to a recorded station.' })
export class StationChangeInput extends StationReference {
  @Input(() => StationChanges, 'A field left out stays as it is.')
  changes!: StationChanges;
}

@InputType({ description: "A station's cessation." })
export class StationCessationInput extends StationReference {
  @Input(() => DateScalar, 'When it ceased, or will by itself: today unless given.', OPTIONAL)
  ceasedOn?: string | null;
}

@InputType({ description: "A new main station in place of the licence's present one, which is `stationId`." })
export class StationReplacementInput extends StationReference {
  @Input(() => StationInput, "The new main station. It has the present one's status unless given.")
  station!: StationInput;

  @Input(
    () => DateScalar,
    'When the present one ceased, if it already has: the day of approval unless given.',
    OPTIONAL,
  )
  ceasedOn?: string | null;
}

@InputType({ description: 'One step of a schedule.' })
export class MilestoneInput {
  @Input(() => DateScalar, 'By when.')
  dueOn!: string;

  @Input(() => String, 'What will have been done.')
  description!: string;

  @Input(
    () => Float,
    'For coverage only, and required there: the share of the service area by then. The last is 100.',
    OPTIONAL,
  )
  targetPercent?: number | null;
}

@InputType({ description: 'A schedule (cronograma). Filing one for ONE_SEG is how an operator opts in.' })
export class ScheduleInput {
  @Input(() => ID, 'A digital broadcasting licence.')
  licenseId!: Id;

  @Input(() => ObligationKind, 'Which of its obligations.')
  kind!: ObligationKind;

  @Input(() => [MilestoneInput], "By date. The last may not be after the obligation's last day.")
  milestones!: MilestoneInput[];
}

@InputType({ description: 'A report that something was fulfilled. It needs at least one document as evidence.' })
export class FulfillmentInput {
  @Input(() => ID, 'The obligation.')
  obligationId!: Id;

  @Input(() => ID, 'One of its milestones, when it is not the whole obligation that was met.', OPTIONAL)
  milestoneId?: Id | null;

  @Input(() => DateScalar, 'When. This date, and not that of the confirmation, decides whether it was late.')
  fulfilledOn!: string;
}

@InputType({ description: 'A filing. Give exactly one of the things that can be filed.' })
export class RegistrationInput {
  @Input(() => StationInput, 'A new main station, repeater or gap-filler.', OPTIONAL)
  station?: StationInput | null;

  @Input(() => StationChangeInput, 'A change to a station.', OPTIONAL)
  change?: StationChangeInput | null;

  @Input(() => StationCessationInput, "A station's cessation.", OPTIONAL)
  cessation?: StationCessationInput | null;

  @Input(() => StationReplacementInput, 'A main station that takes over from the present one.', OPTIONAL)
  replacement?: StationReplacementInput | null;

  @Input(() => ScheduleInput, 'A schedule for an obligation.', OPTIONAL)
  schedule?: ScheduleInput | null;

  @Input(() => FulfillmentInput, 'A report of fulfilment.', OPTIONAL)
  fulfillment?: FulfillmentInput | null;

  @Input(() => MultiplexInput, 'How the channel is shared.', OPTIONAL)
  multiplex?: MultiplexInput | null;

  @Input(() => String, 'Anything that ATT should know.', OPTIONAL)
  remarks?: string | null;

  @Input(() => [ID], 'Documents that were uploaded for this licensee.', OPTIONAL)
  documentIds?: Id[] | null;
}

@ArgsType()
export class StepArgs extends IdempotencyArgs {
  @Input(() => ID, "The registration's id.")
  id!: Id;

  @Input(() => Int, "The registration's revision that you last read. If given, any other gives CONFLICT.", OPTIONAL)
  expectedRevision?: number | null;
}

@ArgsType()
export class ApprovalArgs extends StepArgs {
  @Input(
    () => String,
    'Why it is approved. Required despite a violation, new interference, or coverage that falls short.',
    OPTIONAL,
  )
  justification?: string | null;

  @Input(
    () => ID,
    'The id of the study that you read. If given, a study that has since changed gives CONFLICT.',
    OPTIONAL,
  )
  expectedStudyId?: Id | null;
}

@InputType({ description: 'Narrows a list of registrations.' })
export class RegistrationFilter extends RecordFilter {
  @Input(() => RegistrationStatus, "With this status. SUBMITTED is ATT's queue.", OPTIONAL)
  status?: RegistrationStatus | null;

  @Input(() => RegistrationKind, 'Of this kind.', OPTIONAL)
  kind?: RegistrationKind | null;

  @Input(() => ID, 'For this licence.', OPTIONAL)
  licenseId?: string | null;

  @Input(() => ID, 'Of this licensee.', OPTIONAL)
  licenseeId?: string | null;

  @Input(() => ID, 'About this station.', OPTIONAL)
  stationId?: string | null;

  @Input(() => String, "Words of its filing number or its station's name, whatever their accents and case.", OPTIONAL)
  search?: string | null;
}
