import type { DeclaredFields, DeclaredName } from '../../language/declared-fields';
import type { GroupField } from '../../language/field';
import { graphql, type ResultOf } from '../api/graphql';

/** Of a recorded station, a past version or a proposal. It is written out, since its type is read from its text. */
export const STATION_FACTS = graphql(`
  fragment StationFacts on StationData {
    name
    role
    status
    channel
    location {
      latitude
      longitude
    }
    siteAddress
    declaredElevationM
    antennaHeightM
    erpDbk
    transmitter {
      powerW
      antennaGainDbd
      lossesDb
    }
    pattern {
      azimuthDeg
      attenuationDb
    }
    patternRotationDeg
    verticalPattern {
      elevationDeg
      attenuationDb
    }
    polarization
    tiltDeg
    operationsStartedOn
    isStartUnknown
    ceasedOn
    transmission {
      mode
      guardInterval
      layers {
        segments
        modulation
        codeRate
      }
    }
    sfnDelayUs
    frequencyDeviationHz
    emissionMask
    coding {
      video
      audio
      data
    }
    auxiliaryTransmitter {
      isInstalled
      powerW
    }
    facilities {
      hasEquipmentRoom
      hasBackupPower
      isEarthedToStandard
      hasSeparateRoomEarth
      hasSeparateTowerEarth
    }
    monitoring {
      hasBitRateMonitor
      hasResolutionMonitor
      hasBerMonitor
      hasMerMonitor
    }
    multiplexer {
      description
      planningModels
      hasRoomForProviders
    }
    isTechnicalStudyOnFile
    isRegistrationOnFile
  }
`);

type MembersOf<Given> = Given extends GroupField ? Record<keyof Given['members'], unknown> | null : unknown;

/** Fails to compile when the fragment lacks a field of the catalogue, which would then show as never declared. */
type Complete<Facts extends { [Name in DeclaredName]: MembersOf<DeclaredFields[Name]> }> = Facts;

export type StationFacts = Complete<Omit<ResultOf<typeof STATION_FACTS>, '__typename'>>;
