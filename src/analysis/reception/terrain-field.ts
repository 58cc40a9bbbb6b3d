import { Float, ObjectType } from 'type-graphql';
import type { Horizon } from '../../engine/reception/terrain-station';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { LossParts } from '../../radio/propagation/p1812/terrain-model';
import { ProfilePoint } from './path-ends';
import { TerrainModelBasis } from './terrain-model-basis';

@ObjectType({ description: 'What one end of a path sees toward the other.' })
class PathHorizon implements Horizon {
  @Open(() => Float, 'From that end. On a clear path, to where the ground comes nearest to the ray.')
  distanceKm!: number;

  @Open(() => Float, 'Above the horizontal. On a clear path, that of the other antenna.')
  elevationDeg!: number;
}

@ObjectType({ description: "The losses that ITU-R P.1812 combines. All but diffractionDb are a whole path's." })
class TerrainLoss implements LossParts {
  @Open(() => Float, 'The share of the time that these are for: 50 when the field is for 90.')
  timePercent!: number;

  @Open(() => Float, 'Lbfs: in free space.')
  freeSpaceDb!: number;

  @Open(() => Float, 'Lb0p: in line of sight, with focusing and multipath.')
  lineOfSightDb!: number;

  @Open(() => Float, 'Ldp: what the terrain and its clutter add to lineOfSightDb.')
  diffractionDb!: number;

  @Open(() => Float, 'Lbs: by tropospheric scatter.')
  troposcatterDb!: number;

  @Open(() => Float, 'Lba: by ducts and layers.')
  ductingDb!: number;

  @Open(() => Float, 'Lbam: all but scatter, blended.')
  blendedDb!: number;

  @Open(() => Float, 'Lb: all of them together.')
  basicLossDb!: number;
}

@ObjectType({ description: "A station's field at a point, by ITU-R P.1812. It decides no legal verdict." })
export class TerrainField {
  @Open(() => Float, 'The field at half of the locations, with both patterns.')
  fieldDbuVm!: number;

  @Open(() => Float, 'The share of the time for which it is exceeded.')
  timePercent!: number;

  @Open(() => Float, "The receiving antenna's height above the ground.")
  receiverHeightM!: number;

  @Open(() => Float, 'From the station to the point.')
  distanceKm!: number;

  @Open(() => Float, 'From the station to the point, clockwise from true north.')
  azimuthDeg!: number;

  @Open(
    () => Float,
    "The ray's angle above the horizontal at the mast: to the receiver, or to the horizon if obstructed.",
  )
  elevationDeg!: number;

  @Open(() => Float, "The ERP toward the point: the station's, less both attenuations.")
  erpDbk!: number;

  @Open(() => Float, "The horizontal pattern's, at azimuthDeg.")
  horizontalAttenuationDb!: number;

  @Open(() => Float, "The vertical pattern's, at elevationDeg; 0 where none is declared.")
  verticalAttenuationDb!: number;

  @Open(() => Boolean, 'Whether the ground hides the receiver from the transmitting antenna. Never under 250 m.')
  isObstructed!: boolean;

  @Open(() => PathHorizon, "The transmitting antenna's horizon; null under 250 m.", OPTIONAL)
  transmitterHorizon!: PathHorizon | null;

  @Open(() => PathHorizon, "The receiving antenna's horizon; null under 250 m.", OPTIONAL)
  receiverHorizon!: PathHorizon | null;

  @Open(() => Float, "The path's loss at timePercent. At 90, twice that at 50 less that at 10.")
  basicLossDb!: number;

  @Open(() => TerrainLoss, 'The parts of the loss; null under 250 m, where it is that of free space.', OPTIONAL)
  loss!: TerrainLoss | null;

  @Open(() => [ProfilePoint], 'The bare ground, at even steps of about 100 m (perfil del terreno).')
  profile!: ProfilePoint[];

  @Open(() => TerrainModelBasis, 'The model, the terrain and the notes.')
  basis!: TerrainModelBasis;
}
