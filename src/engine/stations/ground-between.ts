import { type Bounds, expandBounds, type Location } from '../../radio/geo/location';
import type { Ground } from '../../radio/propagation/ground';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';
import type { Terrain } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';

/** Room for a geodesic's bow, and for a radial that passes beside its cell. */
export const PATH_MARGIN_KM = 1;

/** The ground under every path from a site to some bounds, and the bounds that were read. */
export async function groundBetween(
  terrain: Terrain,
  site: Location,
  far: Bounds,
  files: TerrainFile[],
): Promise<{ ground: Ground; bounds: Bounds }> {
  const spanned = {
    west: Math.min(site.longitude, far.west),
    south: Math.min(site.latitude, far.south),
    east: Math.max(site.longitude, far.east),
    north: Math.max(site.latitude, far.north),
  };
  const within = async (marginKm: number): Promise<{ ground: Ground; bounds: Bounds }> => {
    const bounds = expandBounds(spanned, marginKm);
    return { ground: await terrain.groundOver(files, bounds), bounds };
  };
  const near = await within(PATH_MARGIN_KM);
  // A site in a void takes its height from the ground all around it.
  return Number.isNaN(near.ground.heightM(site.latitude, site.longitude)) ? within(PROFILE_LENGTH_KM) : near;
}
