import { graphql, type ResultOf } from '../api/graphql';

/** What the page's heading and all its tabs know. Null for an operator that does not hold the licence. */
export const LICENSE = graphql(`
  query LicenseTerms($id: ID!) {
    license(id: $id) {
      id
      number
      kind
      status
      channel
      virtualChannel
      grantedOn
      expiresOn
      suspendedOn
      revokedOn
      flagHoldReason
      licensee {
        id
        name
        nit
        sector
      }
      serviceArea {
        id
        name
        department
        coverageType
        areaKm2
        boundary
        analogSwitchOffOn
      }
      hostLicense {
        id
        number
        channel
        licensee {
          name
        }
      }
      studyStatus
      studyFailure
    }
  }
`);

export type License = NonNullable<ResultOf<typeof LICENSE>['license']>;

export interface TabProps {
  license: License;
}
