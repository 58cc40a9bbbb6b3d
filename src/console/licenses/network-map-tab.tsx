import type { ReactElement } from 'react';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { CoverageMaps } from '../coverage-maps/coverage-maps';
import { useViewer } from '../shell/viewer';
import type { TabProps } from './license';

const STATIONS = graphql(`
  query MappedStations($id: ID!) {
    license(id: $id) {
      stations {
        id
        name
        role
        status
        location {
          latitude
          longitude
        }
      }
    }
  }
`);

export function NetworkMapTab({ license: { id, kind, serviceArea } }: TabProps): ReactElement {
  const { mayFile } = useViewer();
  const stations = useAsk(STATIONS, { id }).data?.license?.stations ?? [];
  return (
    <CoverageMaps
      mapped={{ licenseId: id }}
      stations={stations.filter(({ status }) => status === 'OPERATING' || status === 'AUTHORIZED')}
      area={serviceArea.boundary}
      fillerLicenseId={mayFile && kind === 'DIGITAL_BROADCASTING' ? id : null}
    />
  );
}
