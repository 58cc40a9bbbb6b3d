import { Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { DESIGN_DEFAULTS, type DesignRequest, type GivenSite, SiteKind } from '../../engine/design/design';
import { Input, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import type { Problems, Range } from '../../platform/problems';
import { checkBolivianSite } from '../../platform/records/check-location';
import { ANTENNA_HEIGHT_M, ERP_DBK } from '../../register/stations/check-radiation';
import { DesignSite } from './design-result';

const STATION_COUNT: Range = { min: 1, max: 12 };
const DEPTH_DB: Range = { min: 0, max: 40, unit: 'dB' };
const SLOPE_DB_PER_DEG: Range = { min: 0.01, max: 10, unit: 'dB/°' };
const ELEVATION_M: Range = { min: 0, max: 7000, unit: 'm' };
const MAX_GIVEN_SITES = 100;

const span = ({ min, max }: Range): string => `${min} to ${max}`;

@InputType({ description: 'A site for a mast.' })
class DesignSiteInput {
  @Input(() => LocationInput, 'Where the mast would stand.')
  location!: LocationInput;

  @Input(() => String, 'A name for it.', OPTIONAL)
  name?: string | null;

  @Input(() => Float, "The request's own height unless given.", OPTIONAL)
  antennaHeightM?: number | null;
}

@InputType({ description: 'What to design.' })
export class NetworkDesignInput {
  @Input(() => ID, 'A digital broadcasting licence. Its stations that have not ceased stay as they are.')
  licenseId!: string | number;

  @Input(() => Int, `The most stations to add, ${span(STATION_COUNT)}. The kept sites count among them.`)
  maxStations!: number;

  @Input(() => Float, `Of each new antenna above the ground: ${DESIGN_DEFAULTS.antennaHeightM} unless given.`, OPTIONAL)
  antennaHeightM?: number | null;

  @Input(() => Float, `The most that a new station radiates: ${DESIGN_DEFAULTS.maxErpDbk} unless given.`, OPTIONAL)
  maxErpDbk?: number | null;

  @Input(
    () => Float,
    `How deep a pattern may be, ${span(DEPTH_DB)}: ${DESIGN_DEFAULTS.maxDepthDb} unless given. 0 is omnidirectional.`,
    OPTIONAL,
  )
  maxDepthDb?: number | null;

  @Input(() => Float, `How fast a pattern may change, ${span(SLOPE_DB_PER_DEG)}: 1 dB in 3° unless given.`, OPTIONAL)
  maxSlopeDbPerDeg?: number | null;

  @Input(() => Float, 'The highest ground that a site may have, also one that is given or kept.', OPTIONAL)
  maxElevationM?: number | null;

  @Input(() => [DesignSiteInput], `Candidates of your own, ${MAX_GIVEN_SITES} at most.`, OPTIONAL)
  sites?: DesignSiteInput[] | null;

  @Input(() => [SiteKind], 'The candidates to choose from: every kind unless given.', OPTIONAL)
  candidateKinds?: SiteKind[] | null;

  @Input(
    () => [DesignSiteInput],
    'Sites that are placed first and in order, whatever they add. Their power, pattern and delay are worked out anew.',
    OPTIONAL,
  )
  keptSites?: DesignSiteInput[] | null;
}

@ObjectType({ description: 'What a design was asked for, with the defaults filled in. See NetworkDesignInput.' })
export class NetworkDesignRequest implements Omit<DesignRequest, 'licenseId'> {
  @Open(() => Int, 'The most stations to add.')
  maxStations!: number;

  @Open(() => Float, 'Of each new antenna above the ground.')
  antennaHeightM!: number;

  @Open(() => Float, 'The most that a new station radiates.')
  maxErpDbk!: number;

  @Open(() => Float, 'How deep a pattern may be.')
  maxDepthDb!: number;

  @Open(() => Float, 'How fast a pattern may change.')
  maxSlopeDbPerDeg!: number;

  @Open(() => Float, 'The highest ground that a site may have.', OPTIONAL)
  maxElevationM!: number | null;

  @Open(() => [DesignSite], 'The candidates that were given.')
  sites!: GivenSite[];

  @Open(() => [SiteKind], 'The candidates to choose from.')
  candidateKinds!: SiteKind[];

  @Open(() => [DesignSite], 'The sites to place first.')
  keptSites!: GivenSite[];
}

function checkSites(given: DesignSiteInput[], maxCount: number, problems: Problems): GivenSite[] {
  if (!problems.hasAtMost(given, maxCount)) return [];
  return given.map((site, index) => ({
    location: checkBolivianSite(site.location, problems.at(index, 'location')),
    name: problems.at(index, 'name').optionalText(site.name),
    antennaHeightM: problems.at(index, 'antennaHeightM').optionalNumber(site.antennaHeightM, ANTENNA_HEIGHT_M),
  }));
}

function checkCandidates(request: NetworkDesignRequest, problems: Problems): void {
  const { maxStations, sites, keptSites, candidateKinds } = request;
  if (problems.at('maxStations').isSound && keptSites.length > maxStations) {
    problems.at('keptSites').add({
      es: `tiene ${keptSites.length} sitios, y maxStations permite ${maxStations}`,
      en: `has ${keptSites.length} sites, and maxStations allows ${maxStations}`,
    });
  }
  if (sites.length > 0 && !candidateKinds.includes(SiteKind.GIVEN)) {
    problems.at('candidateKinds').add({
      es: 'debe incluir GIVEN para que se usen los sitios dados',
      en: 'must include GIVEN for the given sites to be used',
    });
  }
  const hasNone = sites.length + keptSites.length === 0 && candidateKinds.every((kind) => kind === SiteKind.GIVEN);
  if (hasNone && problems.at('sites').isSound && problems.at('keptSites').isSound) {
    problems.at('candidateKinds').add({
      es: 'no deja ningún sitio candidato; indique sitios, u otra clase de candidatos',
      en: 'leaves no candidate site; give sites, or another kind of candidate',
    });
  }
}

export function checkDesignInput(input: NetworkDesignInput, problems: Problems): NetworkDesignRequest {
  const numberOf = (key: 'antennaHeightM' | 'maxErpDbk' | 'maxDepthDb' | 'maxSlopeDbPerDeg', range: Range): number =>
    problems.at(key).number(input[key] ?? DESIGN_DEFAULTS[key], range);
  const kinds = input.candidateKinds ?? DESIGN_DEFAULTS.candidateKinds;
  const request = {
    maxStations: problems.at('maxStations').number(input.maxStations, STATION_COUNT),
    antennaHeightM: numberOf('antennaHeightM', ANTENNA_HEIGHT_M),
    maxErpDbk: numberOf('maxErpDbk', ERP_DBK),
    maxDepthDb: numberOf('maxDepthDb', DEPTH_DB),
    maxSlopeDbPerDeg: numberOf('maxSlopeDbPerDeg', SLOPE_DB_PER_DEG),
    maxElevationM: problems.at('maxElevationM').optionalNumber(input.maxElevationM, ELEVATION_M),
    sites: checkSites(input.sites ?? [], MAX_GIVEN_SITES, problems.at('sites')),
    candidateKinds: Object.values(SiteKind).filter((kind) => kinds.includes(kind)),
    keptSites: checkSites(input.keptSites ?? [], STATION_COUNT.max, problems.at('keptSites')),
  };
  checkCandidates(request, problems);
  return request;
}
