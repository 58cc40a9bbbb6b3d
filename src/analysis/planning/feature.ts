import type { Feature } from '../../platform/runtime';
import { CoverageGainResolver } from './coverage-gain.resolver';
import { EnvelopeResolver, HighestErpResolver } from './envelope.resolver';
import { PlanningResolver } from './planning.resolver';
import { ReceptionResolver } from './reception.resolver';
import { SpectrumResolver } from './spectrum.resolver';

export const PLANNING: Feature = {
  resolvers: [
    PlanningResolver,
    HighestErpResolver,
    EnvelopeResolver,
    CoverageGainResolver,
    ReceptionResolver,
    SpectrumResolver,
  ],
};
