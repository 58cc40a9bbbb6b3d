import { Float, ObjectType } from 'type-graphql';
import type { PathResult } from '../../engine/maps/cell-fields';
import { Open } from '../../platform/graphql/decorators';
import { TerrainBasis } from '../../radio/propagation/ground';
import { ProfilePoint } from '../reception/path-ends';

@ObjectType({
  description: "A station's field at a point, by ITU-R P.1546-6 with its corrections for the path. An engineering aid.",
})
export class PathField implements PathResult {
  @Open(() => Float, 'The field, with every correction.')
  fieldDbuVm!: number;

  @Open(() => Float, 'The share of the time for which it is exceeded: 90 for digital, 50 for analog.')
  timePercent!: number;

  @Open(() => Float, 'From the station to the point.')
  distanceKm!: number;

  @Open(() => Float, 'From the station to the point, clockwise from true north.')
  azimuthDeg!: number;

  @Open(() => Float, 'The ERP toward the point. Every field here includes it.')
  erpDbk!: number;

  @Open(() => Float, "h1: the transmitting antenna's height over the path's mean ground.")
  effectiveHeightM!: number;

  @Open(() => Float, 'The highest angle from the transmitting antenna to the ground within 15 km.')
  transmitterClearanceDeg!: number;

  @Open(() => Float, 'The highest angle from the receiving antenna to the ground within 16 km.')
  receiverClearanceDeg!: number;

  @Open(() => Float, "The curves' field before any correction. On a path under 1 km, that at 1 km.")
  curveFieldDbuVm!: number;

  @Open(() => Float, "Added for the receiver's clearance angle.")
  clearanceCorrectionDb!: number;

  @Open(
    () => Float,
    'The field by tropospheric scatter, which is taken where it exceeds curveFieldDbuVm plus clearanceCorrectionDb.',
  )
  troposcatterFieldDbuVm!: number;

  @Open(() => Float, "Added for the receiving antenna's height and clutter.")
  receiverCorrectionDb!: number;

  @Open(() => Float, 'Added for a transmitting antenna that is close to the ground.')
  transmitterClutterCorrectionDb!: number;

  @Open(() => Float, 'Added for the difference in height between the antennas.')
  slopeCorrectionDb!: number;

  @Open(() => Float, 'The field in free space, which is never exceeded.')
  freeSpaceFieldDbuVm!: number;

  @Open(() => TerrainBasis, 'How much terrain there was. Here FULL means along the whole path.')
  terrain!: TerrainBasis;

  @Open(() => [ProfilePoint], 'The ground every 100 m from the station, and at the point (perfil del terreno).')
  profile!: ProfilePoint[];
}
