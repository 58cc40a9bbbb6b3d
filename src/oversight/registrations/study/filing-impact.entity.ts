import { Column, Entity, PrimaryColumn } from 'typeorm';
import { ChangeImpact } from '../../../analysis/impact/change-impact';
import { SnapshotColumn } from '../../../platform/records/stored-snapshot';
import type { StudyStatus } from '../../../register/stations/station.entity';

/** Whom a filing hurts. A filing gets its row only when a population set is in use. */
@Entity('filing_impacts')
export class FilingImpact {
  /** The registration's. */
  @PrimaryColumn('int') id!: number;
  /** Null once the filing is decided, and from then on the row never changes. */
  @Column('text', { nullable: true }) studyStatus!: StudyStatus | null;
  @Column('int') studySerial!: number;
  @Column('text', { nullable: true }) studyFailure!: string | null;
  /** Whether the result was current at the decision. */
  @Column('boolean', { nullable: true }) wasCurrent!: boolean | null;
  @SnapshotColumn(() => ChangeImpact, { nullable: true }) result!: ChangeImpact | null;
}
