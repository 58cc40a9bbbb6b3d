import type { Feature } from '../../platform/runtime';
import { AUDIENCE_REACTIONS } from './audience-reactions';
import { StoredAudience } from './audience.entity';
import { AudienceLossResolver, AudienceResolver, LicenseAudienceResolver } from './audience.resolver';
import { TerrainFieldResolver } from './terrain-field.resolver';
import { TerrainModelBasisResolver } from './terrain-model-basis';

export const RECEPTION: Feature = {
  entities: [StoredAudience],
  reactions: AUDIENCE_REACTIONS,
  resolvers: [
    AudienceLossResolver,
    AudienceResolver,
    LicenseAudienceResolver,
    TerrainModelBasisResolver,
    TerrainFieldResolver,
  ],
};
