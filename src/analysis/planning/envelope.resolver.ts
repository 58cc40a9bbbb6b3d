import { Ctx, Float, Resolver, Root } from 'type-graphql';
import { DEFAULT_DEPTH_DB, DEFAULT_SLOPE_DB_PER_DEG } from '../../engine/planning/buildable-pattern';
import type { Context } from '../../platform/graphql/context';
import { Argument, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { Problems } from '../../platform/problems';
import { AntennaOffer, ErpEnvelope } from './erp-envelope';
import { HighestErp } from './erp-limit';
import { type AskedEnvelope, findEnvelope, offerBestRotation, offerBuildable } from './find-envelope';
import type { AskedHighestErp } from './highest-erp';

@Resolver(() => HighestErp)
export class HighestErpResolver {
  @Open(
    () => ErpEnvelope,
    "The limit in each direction, whatever the station's pattern. It is computed only when asked for.",
  )
  envelope(@Root() { site }: AskedHighestErp, @Ctx() context: Context): Promise<ErpEnvelope> {
    return context.heavy(() => findEnvelope(context.runtime, site));
  }
}

@Resolver(() => ErpEnvelope)
export class EnvelopeResolver {
  @Open(() => AntennaOffer, 'The highest pattern under it with this depth and slope. Too deep a null lowers the ERP.')
  buildablePattern(
    @Root() envelope: AskedEnvelope,
    @Argument('maxDepthDb', () => Float, 'From 0 to 60, and 20 unless given.', OPTIONAL) depthDb: number | null,
    @Argument('maxSlopeDbPerDeg', () => Float, 'From 0.01 to 10, and 1 dB in 3° unless given.', OPTIONAL)
    slopeDbPerDeg: number | null,
    @Ctx() context: Context,
  ): Promise<AntennaOffer> {
    const problems = new Problems();
    const shape = {
      maxDepthDb: problems.at('maxDepthDb').number(depthDb ?? DEFAULT_DEPTH_DB, { min: 0, max: 60, unit: 'dB' }),
      maxSlopeDbPerDeg: problems
        .at('maxSlopeDbPerDeg')
        .number(slopeDbPerDeg ?? DEFAULT_SLOPE_DB_PER_DEG, { min: 0.01, max: 10, unit: 'dB/°' }),
    };
    problems.throwIfAny();
    return context.heavy(() => offerBuildable(context.runtime, envelope, shape));
  }

  @Open(
    () => AntennaOffer,
    "The station's own pattern, turned to the whole degree at which its highest ERP puts most of the service area inside its contour. Null when it has no pattern.",
    OPTIONAL,
  )
  bestRotation(@Root() envelope: AskedEnvelope, @Ctx() context: Context): Promise<AntennaOffer> | null {
    return envelope.site.facts.pattern && context.heavy(() => offerBestRotation(context.runtime, envelope));
  }
}
