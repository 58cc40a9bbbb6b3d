import { graphql, type ResultOf } from '../api/graphql';

const OFFER = graphql(`
  fragment StationFormOffer on AntennaOffer {
    erpDbk
    transmitterPowerW
    patternRotationDeg
    coveredPercent
  }
`);
export const ENVELOPE = graphql(
  `
    fragment StationFormEnvelope on ErpEnvelope {
      radials {
        azimuthDeg
        erpDbk
      }
      sectors {
        fromDeg
        toDeg
        limit {
          kind
          article
          erpDbk
          station {
            id
            name
          }
        }
      }
      buildablePattern {
        ...StationFormOffer
        pattern {
          azimuthDeg
          attenuationDb
        }
      }
      bestRotation {
        ...StationFormOffer
      }
    }
  `,
  [OFFER],
);

export type Envelope = ResultOf<typeof ENVELOPE>;
export type Offer = ResultOf<typeof OFFER>;
