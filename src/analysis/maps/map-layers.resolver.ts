// The layers that a network's P.1812 map has besides its field.
import { Ctx, Float, Int, ObjectType, Resolver, Root } from 'type-graphql';
import type { StationLayer } from '../../engine/maps/station-layer';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { Station } from '../../register/stations/station.entity';
import { listStations } from '../../register/stations/station.service';
import { CoverageMap } from './coverage-map.entity';
import { mapPath } from './map-files';

@ObjectType({ description: "One colour of a map's layer, and the station that it stands for." })
class MapStationArea {
  @Open(() => Int, "Its cells' value in the GeoTIFF: its place in the legend, from 1.")
  rank!: number;

  @Open(
    () => Station,
    "As it is now. For an operator, null where it is another licensee's and takes no part in interference checks.",
    OPTIONAL,
  )
  station!: Station | null;

  @Open(() => String, 'As #rrggbb.')
  color!: string;

  @Open(() => Float, 'The surface of its cells inside the service area. The picture also has those outside.')
  areaKm2!: number;
}

@ObjectType({ description: "A picture in which a cell's colour names a station. It lies over the map's bounds." })
class MapStationLayer {
  @Open(() => String, 'GET this on the same server, with a token, for the picture.')
  pngPath!: string;

  @Open(() => String, "Likewise, for a GeoTIFF of the legend's values.")
  geoTiffPath!: string;

  @Open(() => Float, 'The surface of all its cells inside the service area.')
  areaKm2!: number;

  @Open(() => [MapStationArea], 'Its stations, the largest surface first.')
  legend!: MapStationArea[];
}

async function describeLayer(
  context: Context,
  mapId: number,
  name: 'best-server' | 'interference',
  layer: StationLayer | undefined,
): Promise<MapStationLayer | null> {
  if (!layer) return null;
  const stations = await listStations(context, {
    ids: layer.legend.map(({ stationId }) => String(stationId)),
  }).getMany();
  return {
    pngPath: mapPath(mapId, `${name}.png`),
    geoTiffPath: mapPath(mapId, `${name}.tif`),
    areaKm2: layer.areaKm2,
    legend: layer.legend.map(({ stationId, ...entry }) => ({
      ...entry,
      station: stations.find(({ id }) => id === stationId) ?? null,
    })),
  };
}

const ONLY_NETWORKS = "Only a network's P.1812 map has it, once FINISHED.";

@Resolver(() => CoverageMap)
export class MapLayersResolver {
  @Open(
    () => MapStationLayer,
    `The strongest station, wherever it reaches the protected level. ${ONLY_NETWORKS}`,
    OPTIONAL,
  )
  bestServer(@Root() { id, networkLayers }: CoverageMap, @Ctx() context: Context): Promise<MapStationLayer | null> {
    return describeLayer(context, id, 'best-server', networkLayers?.bestServer);
  }

  @Open(
    () => MapStationLayer,
    `The worst interferer, wherever a cell is reached and not served. ${ONLY_NETWORKS}`,
    OPTIONAL,
  )
  interference(@Root() { id, networkLayers }: CoverageMap, @Ctx() context: Context): Promise<MapStationLayer | null> {
    return describeLayer(context, id, 'interference', networkLayers?.interference);
  }
}
