import type { Feature } from '../../platform/runtime';
import { PlanningResolver } from './planning.resolver';
import { ReceptionResolver } from './reception.resolver';
import { SpectrumResolver } from './spectrum.resolver';

export const PLANNING: Feature = { resolvers: [PlanningResolver, ReceptionResolver, SpectrumResolver] };
