import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { request } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { language } from '../text/language';

const MAP_IDS = graphql(`
  query StationMapIds($stationId: ID!, $after: String) {
    coverageMaps(filter: { stationId: $stationId }, first: 200, after: $after) {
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

const MAP = graphql(`
  query StationCoverageMap($id: ID!) {
    coverageMap(id: $id) {
      id
      isCurrent
      finishedAt
      terrain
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
        countsParts
        note
      }
      pngPath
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
    }
  }
`);

/** No event tells of a map's progress. */
const PROGRESS_EVERY_MS = 1000;

export type DrawnMap = NonNullable<ResultOf<typeof MAP>['coverageMap']>;
export type MapRequest = ResultOf<typeof MAP_IDS>['coverageMaps']['nodes'][number];

interface LatestMaps {
  /** The last one asked for, which may be unfinished or failed. */
  requested: MapRequest | null;
  drawn: DrawnMap | null;
}

export const isUnfinished = (map?: MapRequest | null): boolean =>
  map?.status === 'PENDING' || map?.status === 'RUNNING';

/** The API lists maps oldest first, so the latest are on its last page. */
async function findLatestMaps(stationId: string, signal: AbortSignal): Promise<LatestMaps> {
  const maps: MapRequest[] = [];
  let after: string | null = null;
  do {
    const { coverageMaps }: ResultOf<typeof MAP_IDS> = await request(MAP_IDS, { stationId, after }, signal);
    maps.push(...coverageMaps.nodes);
    after = coverageMaps.pageInfo.hasNextPage ? coverageMaps.pageInfo.endCursor : null;
  } while (after);
  const id = maps.findLast(({ status }) => status === 'FINISHED')?.id;
  return { requested: maps.at(-1) ?? null, drawn: id ? (await request(MAP, { id }, signal)).coverageMap : null };
}

export function useLatestMaps(stationId: string): UseQueryResult<LatestMaps> {
  return useQuery({
    queryKey: ['live', language.get(), 'latest maps', stationId],
    queryFn: ({ signal }) => findLatestMaps(stationId, signal),
    refetchInterval: ({ state }) => isUnfinished(state.data?.requested) && PROGRESS_EVERY_MS,
  });
}
