import { ArgsType, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../../platform/graphql/decorators';
import { IdempotencyArgs } from '../../../platform/records/idempotency';
import { FollowUpOutcome, FollowUpStatus } from './follow-up.entity';

@ArgsType()
export class TakeFlagArgs extends IdempotencyArgs {
  @Input(() => ID, "The flag's id.")
  noticeId!: string;

  @Input(() => String, 'What to tell the operator, such as by when to answer.', OPTIONAL)
  message?: string | null;
}

@ArgsType()
export class AnswerArgs extends IdempotencyArgs {
  @Input(() => ID, "The follow-up's id.")
  id!: string;

  @Input(() => String, 'The answer.')
  text!: string;

  @Input(() => [ID], 'Documents to go with it, from POST /documents.', OPTIONAL)
  documentIds?: string[] | null;
}

@InputType({ description: 'How a follow-up ends.' })
export class FollowUpClosingInput {
  @Input(() => FollowUpOutcome, 'What was resolved.')
  outcome!: FollowUpOutcome;

  @Input(() => String, "The resolution's number.")
  resolution!: string;
}

@InputType()
class CaseloadFilter {
  @Input(() => String, 'Held by this officer: the whole name, whatever its accents and case.', OPTIONAL)
  officerName?: string | null;

  @Input(() => ID, 'For this licence.', OPTIONAL)
  licenseId?: string | null;

  @Input(() => ID, 'For the licences that this licensee holds now.', OPTIONAL)
  licenseeId?: string | null;
}

@InputType({ description: 'Narrows a list of open flags.' })
export class OpenFlagFilter extends CaseloadFilter {
  @Input(() => Boolean, 'Whether an officer has taken it.', OPTIONAL)
  isTaken?: boolean | null;

  @Input(() => Int, 'Flagged at least this many days ago.', OPTIONAL)
  minAgeDays?: number | null;
}

@InputType({ description: 'Narrows a list of follow-ups.' })
export class FollowUpFilter extends CaseloadFilter {
  @Input(() => FollowUpStatus, 'With this status.', OPTIONAL)
  status?: FollowUpStatus | null;

  @Input(() => FollowUpOutcome, 'Closed with this outcome.', OPTIONAL)
  outcome?: FollowUpOutcome | null;

  @Input(() => Boolean, 'Whether its flag was withdrawn. A sanction on such a flag needs another look.', OPTIONAL)
  isFlagWithdrawn?: boolean | null;
}
