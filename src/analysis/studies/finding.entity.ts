import { Float, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Text } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { type RuleFinding, Severity } from '../../regulation/rules/rule';
import type { NeighborPair } from './interference-case.entity';

describeEnum(Severity, 'Severity', 'How a rule was not met.', {
  VIOLATION: 'Incumplimiento: the regulation is broken.',
  WARNING: 'Advertencia: a recommendation is not followed, or the result deserves a look.',
  NOT_ASSESSED: 'No evaluado: a fact that the rule needs was never declared.',
});

@ObjectType({ description: 'A rule that is not met (hallazgo).' })
export class Finding implements RuleFinding {
  @Open(() => String, "The rule's stable code.")
  @Column('text')
  rule!: string;

  @Open(() => Int, 'Its article in RAR 584/2017; null for a rule of the method or of another law.', OPTIONAL)
  @Column('int', { nullable: true })
  article!: number | null;

  @Open(() => Severity, 'How it is not met.')
  @Column('text')
  severity!: Severity;

  @Column('jsonb')
  message!: Text;

  @Open(() => Float, 'The value found, where the rule compares numbers.', OPTIONAL)
  @Column('float8', { nullable: true })
  value!: number | null;

  @Open(() => Float, 'The limit that it was held against.', OPTIONAL)
  @Column('float8', { nullable: true })
  limit!: number | null;

  @Open(() => String, 'The unit of value and limit.', OPTIONAL)
  @Column('text', { nullable: true })
  unit!: string | null;

  @Column('int', { nullable: true })
  neighborId!: number | null;
}

@Entity('findings')
export class StoredFinding extends Finding {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column('int')
  licenseId!: number;

  /** Null when it is about the whole licence. */
  @Column('int', { nullable: true })
  stationId!: number | null;
}

const SEVERITIES = Object.values(Severity);

export function gravestFirst<T extends Finding>(findings: T[]): T[] {
  return findings.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      (a.article ?? Number.MAX_SAFE_INTEGER) - (b.article ?? Number.MAX_SAFE_INTEGER) ||
      a.rule.localeCompare(b.rule, 'en') ||
      (a.neighborId ?? 0) - (b.neighborId ?? 0),
  );
}

export function findingsOf(own: readonly RuleFinding[], pairs: readonly NeighborPair[] = []): Finding[] {
  return gravestFirst([
    ...own.map((finding) => ({ ...finding, neighborId: null })),
    ...pairs.flatMap(({ neighborId, findings }) => findings.map((finding) => ({ ...finding, neighborId }))),
  ]);
}
