import { Float, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import { terrainBoundsOf } from '../../engine/stations/emitter';
import type { ContourData } from '../../engine/stations/station-model';
import type { SiteResult } from '../../engine/studies/site-study';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';
import { TerrainBasis } from '../../radio/propagation/ground';
import { filesOver } from '../../radio/terrain/terrain';
import type { CalendarDate } from '../../regulation/calendar';
import type { LegalParameters } from '../../regulation/parameters';
import { keyOf, type RuleOutcomes, rulesOf } from '../../regulation/rulebook';
import { Contour } from './contour';

describeEnum(TerrainBasis, 'TerrainBasis', 'How much terrain a study had.', {
  FULL: 'All the ground within 15 km of the site.',
  PARTIAL: 'Some was missing, and there the last known height was held.',
  LEVEL_GROUND: "None at the site, so the effective height is the mast's.",
});

@ObjectType({ description: 'An elevation file, by its content.' })
export class TerrainSource {
  @Open(() => String, "Its name in the terrain folder; inside an archive, the archive's name and its path.")
  @Column('text', { primary: true })
  name!: string;

  @Open(() => String, 'The SHA-256 of the file, with any sidecars that change its meaning, in hexadecimal.')
  @Column('text')
  sha256!: string;

  @Open(() => Float, 'The size of a cell: 1 is about 30 m.')
  @Column('float8')
  resolutionArcsec!: number;

  @Open(() => Int, 'How many of its cells have no height; in a study or map, null for none.', OPTIONAL)
  @Column('bigint', { nullable: true })
  voidCellCount?: number | null;

  @Open(() => Int, 'How many of those it does not declare: they hold a number that cannot be ground.', OPTIONAL)
  @Column('bigint', { nullable: true })
  impossibleCellCount?: number | null;
}

/** The counts are kept where there are voids, so that a map drawn before they were honoured is seen to be outdated. */
export function terrainSourceOf({
  name,
  sha256,
  resolutionArcsec,
  voidCellCount,
  impossibleCellCount,
}: TerrainSource): TerrainSource {
  return { name, sha256, resolutionArcsec, ...(voidCellCount ? { voidCellCount, impossibleCellCount } : {}) };
}

/** A site's contours, and what they came from. */
@ObjectType()
export class SiteStudy {
  @Open(() => TerrainBasis, 'How much terrain the study had.')
  @Column('text')
  terrain!: TerrainBasis;

  @Open(() => Float, "The terrain's height at the site; null on level ground.", OPTIONAL)
  @Column('float8', { nullable: true })
  siteElevationM!: number | null;

  @Open(() => Contour, 'Contorno protegido (Art. 7).')
  @Column('jsonb')
  protectedContour!: ContourData;

  @Open(() => Contour, 'Contorno interferente (Art. 9).')
  @Column('jsonb')
  interferingContour!: ContourData;

  @Open(() => Int, 'The version of the method. It grows whenever an upgrade changes the rules or the computations.')
  @Column('int')
  methodVersion!: number;

  @Open(() => Int, 'The version of the parameters.')
  @Column('int')
  parameterVersion!: number;

  @Open(() => JsonScalar, "The regulation's figures and the assumptions that were in force.")
  @Column('jsonb')
  parameters!: LegalParameters;

  @Open(() => [TerrainSource], 'The elevation files within 15 km of the site, finest first.')
  @Column('jsonb')
  terrainSources!: TerrainSource[];

  /** The first day on which the passing of a date changes its findings. */
  @Column('date', { nullable: true })
  outdatedOn!: CalendarDate | null;
}

@ObjectType({ description: "A station's contours (estudio), with all that they came from. It never changes." })
@Entity('studies')
export class Study extends SiteStudy {
  @PrimaryGeneratedColumn('identity', { type: 'int' })
  id!: number;

  @Column('int')
  stationId!: number;

  @Open(() => Int, "The station's revision that was studied.")
  @Column('int')
  stationRevision!: number;

  @Open(() => DateTimeScalar, 'When it was stored.')
  @Column('timestamptz')
  computedAt!: Date;

  @Column('jsonb')
  ruleOutcomes!: RuleOutcomes;
}

/**
 * A neighbour's study can change what a rule about two stations finds, and this study never changes. So for those rules
 * it records only that they were applied, and their findings tell the rest.
 */
export function stationOutcomesOf({ outcomes }: SiteResult): RuleOutcomes {
  return { ...outcomes, ...Object.fromEntries(rulesOf('pair').map((rule) => [keyOf(rule), 'PASS' as const])) };
}

export function siteStudyOf(
  site: SiteResult,
  { methodVersion, parameterVersion, parameters, terrainFiles }: SharedInputs,
): SiteStudy {
  const { terrain, siteElevationM, protectedContour, interferingContour, outdatedOn } = site;
  const { reception, ...legalParameters } = parameters;
  const terrainSources = filesOver(terrainFiles, terrainBoundsOf(protectedContour.center)).map(terrainSourceOf);
  return {
    terrain,
    siteElevationM,
    protectedContour,
    interferingContour,
    methodVersion,
    parameterVersion,
    parameters: legalParameters,
    terrainSources,
    outdatedOn,
  };
}
