import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { request } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { language } from '../text/language';

const MAP_IDS = graphql(`
  query CoverageMapIds($filter: CoverageMapFilter!, $after: String) {
    coverageMaps(filter: $filter, first: 200, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        status
        progressPercent
        failure
      }
    }
  }
`);

const STATION_LAYER = graphql(`
  fragment MapStationLayer on MapStationLayer {
    pngPath
    geoTiffPath
    areaKm2
    legend {
      rank
      color
      areaKm2
      station {
        id
        name
        role
        channel
        location {
          latitude
          longitude
        }
        license {
          number
        }
      }
    }
  }
`);

const MAP = graphql(
  `
    query DrawnCoverageMap($id: ID!) {
      coverageMap(id: $id) {
        id
        isCurrent
        finishedAt
        model
        terrain
        terrainSources {
          name
          resolutionArcsec
        }
        basis {
          notes
        }
        radiusKm
        cellArcsec
        receiverHeightM
        clutter
        thresholdDbuVm
        timePercent
        assessedAreaKm2
        shadowAreaKm2
        populationSourceName
        populationBasis {
          isFineGrained
          note
        }
        pngPath
        shadowPngPath
        geoTiffPath
        bounds {
          west
          south
          east
          north
        }
        legend {
          color
          fromDbuVm
          toDbuVm
        }
        bestServer {
          ...MapStationLayer
        }
        interference {
          ...MapStationLayer
        }
      }
    }
  `,
  [STATION_LAYER],
);

/** No event tells of a map's progress. */
const PROGRESS_EVERY_MS = 1000;

export type DrawnMap = NonNullable<ResultOf<typeof MAP>['coverageMap']>;
export type StationLayer = ResultOf<typeof STATION_LAYER>;

/** One station, or a licence's whole network. */
export type Mapped = { stationId: string } | { licenseId: string };
export type MapRequest = ResultOf<typeof MAP_IDS>['coverageMaps']['nodes'][number];

interface LatestMaps {
  /** The last one asked for, which may be unfinished or failed. */
  requested: MapRequest | null;
  drawn: DrawnMap | null;
}

export const isUnfinished = (map?: MapRequest | null): boolean =>
  map?.status === 'PENDING' || map?.status === 'RUNNING';

/** The API lists maps oldest first, so the latest are on its last page. */
async function findLatestMaps(mapped: Mapped, signal: AbortSignal): Promise<LatestMaps> {
  const filter = { ...mapped, isNetwork: 'licenseId' in mapped };
  const maps: MapRequest[] = [];
  let after: string | null = null;
  do {
    const { coverageMaps }: ResultOf<typeof MAP_IDS> = await request(MAP_IDS, { filter, after }, signal);
    maps.push(...coverageMaps.nodes);
    after = coverageMaps.pageInfo.hasNextPage ? coverageMaps.pageInfo.endCursor : null;
  } while (after);
  const id = maps.findLast(({ status }) => status === 'FINISHED')?.id;
  return { requested: maps.at(-1) ?? null, drawn: id ? (await request(MAP, { id }, signal)).coverageMap : null };
}

export function useLatestMaps(mapped: Mapped): UseQueryResult<LatestMaps> {
  return useQuery({
    queryKey: ['live', language.get(), 'latest maps', mapped],
    queryFn: ({ signal }) => findLatestMaps(mapped, signal),
    refetchInterval: ({ state }) => isUnfinished(state.data?.requested) && PROGRESS_EVERY_MS,
  });
}
