// A licence's service area and present coverage, which lie under a proposed station.
import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { Pin, Shape } from '../map/layers';

export const NETWORK = graphql(`
  query StationFormNetwork($id: ID!) {
    license(id: $id) {
      id
      channel
      serviceArea {
        name
        boundary
      }
      coverage(stations: OPERATING_AND_AUTHORIZED) {
        coveredPercent
        coveredAreaKm2
        geometry
      }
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

export type Network = NonNullable<ResultOf<typeof NETWORK>['license']>;

export const activeStations = (network: Network | null | undefined): Network['stations'] =>
  network?.stations.filter(({ status }) => status !== 'CEASED') ?? [];

export function NetworkLayers({ network }: { network: Network }): ReactElement {
  return (
    <>
      <Shape kind="area" geometry={network.serviceArea.boundary} />
      {network.coverage && <Shape kind="covered" geometry={network.coverage.geometry} />}
      {activeStations(network).map(({ id, role, location, name }) => (
        <Pin key={id} kind={role} location={location} name={name} />
      ))}
    </>
  );
}
