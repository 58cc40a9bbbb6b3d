// A finished design, and the requests that follow from it.
import { graphql, type ResultOf, type Schema } from '../api/graphql';
import { mutate } from '../api/hooks';
import type { Location } from '../map/leaflet';
import { PLACE } from '../shared/loss-places';
import { MODEL_BASIS } from '../shared/model-basis';
import { setParameters } from '../shell/address';
import { t } from '../text/language';

const FIGURES = graphql(
  `
    fragment StepFigures on DesignFigures {
      coveredPercent
      coveredAreaKm2
      serviceAreaPeople
      reachedPeople
      servedPeople
      servedGroundPercent
      gaps
      unservedPlaces {
        ...LossPlace
      }
    }
  `,
  [PLACE],
);

const SITE = graphql(`
  fragment RequestedSite on DesignSite {
    name
    antennaHeightM
    location {
      latitude
      longitude
    }
  }
`);

export const DESIGN_REQUEST = graphql(
  `
    fragment DesignRequest on NetworkDesignRequest {
      maxStations
      antennaHeightM
      maxErpDbk
      maxDepthDb
      maxSlopeDbPerDeg
      maxElevationM
      candidateKinds
      sites {
        ...RequestedSite
      }
      keptSites {
        ...RequestedSite
      }
    }
  `,
  [SITE],
);

export const DESIGN = graphql(
  `
    query DesignResult($id: ID!) {
      networkDesign(id: $id) {
        id
        request {
          ...DesignRequest
        }
        start {
          ...StepFigures
        }
        stations {
          position
          role
          name
          location {
            latitude
            longitude
          }
          elevationM
          siteKind
          isKept
          antennaHeightM
          erpDbk
          pattern {
            azimuthDeg
            attenuationDb
          }
          sfnDelayUs
          protectedContour {
            geometry
          }
          figures {
            ...StepFigures
          }
        }
        uncovered {
          areaKm2
          unservedPeople
          places {
            ...LossPlace
          }
          causes {
            message
            areaKm2
            people
          }
        }
        guardIntervalUs
        timingConflicts {
          position
          otherPosition
          otherStation {
            name
          }
          differenceUs
          areaKm2
          worstPoint {
            latitude
            longitude
          }
        }
        blockers {
          message
        }
        refusedSites {
          name
          location {
            latitude
            longitude
          }
          reason
        }
        stopReason
        candidateCount
        populationSourceName
        notes
        basis {
          ...ModelBasis
        }
      }
    }
  `,
  [DESIGN_REQUEST, FIGURES, PLACE, MODEL_BASIS],
);

const REQUEST_DESIGN = graphql(`
  mutation RequestNetworkDesign($input: NetworkDesignInput!) {
    requestNetworkDesign(input: $input) {
      id
    }
  }
`);

export type Design = NonNullable<ResultOf<typeof DESIGN>['networkDesign']>;
export type DesignedStation = Design['stations'][number];
export type Figures = ResultOf<typeof FIGURES>;
export type Site = ResultOf<typeof SITE>;
export type DesignRequest = Omit<Schema<'NetworkDesignInput'>, 'licenseId'>;

/** What the viewer may do to a design's sites. Each asks for a new design. */
export interface SiteActs {
  drop: (station: DesignedStation) => Promise<void>;
  move: (station: DesignedStation, to: Location) => Promise<void>;
}

export const siteName = ({ position, name }: Pick<DesignedStation, 'position' | 'name'>): string =>
  `${t('Sitio', 'Site')} ${position}${name === null ? '' : ` · ${name}`}`;

/** After that many of the design's stations. */
export const figuresAt = ({ start, stations }: Design, step: number): Figures => stations[step - 1]?.figures ?? start!;

/** Asks for a design, and opens it. */
export async function askForDesign(licenseId: string, request: DesignRequest): Promise<void> {
  const { requestNetworkDesign } = await mutate(REQUEST_DESIGN, { input: { ...request, licenseId } });
  setParameters({ design: requestNetworkDesign.id, step: null });
}

/** An existing site's name is another station's, and so is not passed on. */
const keptSite = ({ name, siteKind, location, antennaHeightM }: DesignedStation): Site => ({
  name: siteKind === 'EXISTING' ? null : name,
  location,
  antennaHeightM,
});

export function siteActsOf(licenseId: string, { request, stations }: Design): SiteActs {
  // With room for more, the search would choose a dropped site again.
  const keep = (keptSites: Site[]): Promise<void> =>
    askForDesign(licenseId, { ...request, keptSites, maxStations: keptSites.length });
  return {
    drop: (dropped) => keep(stations.filter((each) => each !== dropped).map(keptSite)),
    move: (moved, location) => keep(stations.map((each) => keptSite(each === moved ? { ...each, location } : each))),
  };
}
