// The schema has three types with a station's facts and no interface over them, so each needs its own fragment.
import { graphql } from '../api/graphql';

export const PROPOSED_FACTS = graphql(`
  fragment ProposedFacts on StationFacts {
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
    polarization
    tiltDeg
    operationsStartedOn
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

export const FORMER_FACTS = graphql(`
  fragment FormerFacts on StationVersion {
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
    polarization
    tiltDeg
    operationsStartedOn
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
