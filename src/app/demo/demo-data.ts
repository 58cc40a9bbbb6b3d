// A fictitious registry. The places are real; no licensee, licence or station is.
import type { Location } from '../../radio/geo/location';
import { Sector } from '../../register/licensees/licensee.entity';
import { LicenseKind } from '../../register/licenses/license.entity';
import { Department } from '../../register/service-areas/service-area.entity';
import type { ServiceAreaInput } from '../../register/service-areas/service-area.inputs';
import { Polarization, StationRole } from '../../register/stations/station-facts';
import type { StationChanges, StationInput } from '../../register/stations/station.inputs';
import { CoverageType } from '../../regulation/coverage-types';
import { AudioCoding, DataCoding, EmissionMask, VideoCoding } from '../../regulation/declarations';
import { ObligationKind } from '../../regulation/obligations';
import { CodeRate, GuardInterval, Modulation } from '../../regulation/transmission';

const at = (latitude: number, longitude: number): Location => ({ latitude, longitude });

export const LICENSEES = {
  illimani: { name: 'Televisión Illimani (ficticia)', nit: '9990000011', sector: Sector.COMMERCIAL },
  altiplano: { name: 'Red Pública del Altiplano (ficticia)', nit: '9990000022', sector: Sector.STATE },
  tunari: { name: 'Canal Comunitario Tunari (ficticio)', nit: '9990000033', sector: Sector.COMMUNITY },
  pirai: { name: 'Piraí Visión (ficticia)', nit: '9990000044', sector: Sector.COMMERCIAL },
  chiquitos: { name: 'Voces de Chiquitos (ficticia)', nit: '9990000055', sector: Sector.INDIGENOUS },
};

/** Decreto Supremo 5236's date for the three largest cities. */
const FIRST_SWITCH_OFF_ON = '2026-05-30';

const area = (
  name: string,
  department: Department,
  coverageType: CoverageType,
  center: Location,
  analogSwitchOffOn = FIRST_SWITCH_OFF_ON,
): ServiceAreaInput => ({
  name: `${name} (área ficticia)`,
  department,
  coverageType,
  center,
  analogSwitchOffOn,
});

export const AREAS = {
  laPaz: area('La Paz y El Alto', Department.LA_PAZ, CoverageType.A, at(-16.5, -68.16)),
  cochabamba: area('Cochabamba', Department.COCHABAMBA, CoverageType.B, at(-17.39, -66.15)),
  santaCruz: area('Santa Cruz de la Sierra', Department.SANTA_CRUZ, CoverageType.A, at(-17.783, -63.182)),
  montero: area('Montero', Department.SANTA_CRUZ, CoverageType.C, at(-17.342, -63.256), '2028-05-30'),
};

export interface DemoLicense {
  number: string;
  kind: LicenseKind;
  licensee: keyof typeof LICENSEES;
  area: keyof typeof AREAS;
  channel: number;
  /** Counted back from today, so that the demo's deadlines keep their places. */
  monthsOld: number;
  /** Null while its stations are only authorized. */
  monthsOnAir: number | null;
  stations: Omit<StationInput, 'licenseId'>[];
}

const { DIGITAL_BROADCASTING: DIGITAL, ANALOG_BROADCASTING: ANALOG } = LicenseKind;
const { MAIN, REPEATER, GAP_FILLER } = StationRole;

const CARDIOID = [0, 1, 4, 10, 18, 22, 25, 22, 18, 10, 4, 1].map((attenuationDb, index) => ({
  azimuthDeg: index * 30,
  attenuationDb,
}));

function station(
  name: string,
  role: StationRole,
  location: Location,
  antennaHeightM: number,
  erpDbk: number,
  facingDeg?: number,
): DemoLicense['stations'][number] {
  const directional = facingDeg !== undefined && { pattern: CARDIOID, patternRotationDeg: facingDeg };
  return {
    name,
    role,
    location,
    antennaHeightM,
    power: { erpDbk },
    polarization: Polarization.HORIZONTAL,
    ...directional,
  };
}

const TRANSMISSION = {
  mode: 3,
  guardInterval: GuardInterval.G1_8,
  layers: [
    { segments: 1, modulation: Modulation.QPSK, codeRate: CodeRate.R2_3 },
    { segments: 12, modulation: Modulation.QAM64, codeRate: CodeRate.R3_4 },
  ],
};

/** Everything that the articles ask of a station, so that some have nothing left unassessed. */
const DECLARED: StationChanges = {
  tiltDeg: 0.5,
  transmission: TRANSMISSION,
  sfnDelayUs: 0,
  frequencyDeviationHz: 0.1,
  coding: { video: VideoCoding.H264, audio: AudioCoding.AAC, data: DataCoding.GINGA },
  emissionMask: EmissionMask.CRITICAL,
  auxiliaryTransmitter: { isInstalled: false, powerW: null },
  facilities: {
    hasEquipmentRoom: true,
    hasBackupPower: true,
    isEarthedToStandard: true,
    hasSeparateRoomEarth: true,
    hasSeparateTowerEarth: true,
  },
  monitoring: { hasBitRateMonitor: true, hasResolutionMonitor: true, hasBerMonitor: true, hasMerMonitor: true },
  multiplexer: { description: null, planningModels: [1, 2, 3, 4, 5], hasRoomForProviders: true },
  isTechnicalStudyOnFile: true,
};

export const LICENSES: DemoLicense[] = [
  {
    number: 'DEMO-LP-030',
    kind: DIGITAL,
    licensee: 'illimani',
    area: 'laPaz',
    channel: 30,
    monthsOld: 30,
    monthsOnAir: 26,
    stations: [
      station('Illimani, borde de El Alto', MAIN, at(-16.489, -68.169), 60, 10),
      station('Illimani, Calacoto', GAP_FILLER, at(-16.54, -68.085), 25, -13, 90),
    ],
  },
  // One channel up, and 7 km from the station above instead of beside it: the adjacent-channel conflict.
  {
    number: 'DEMO-LP-031',
    kind: DIGITAL,
    licensee: 'altiplano',
    area: 'laPaz',
    channel: 31,
    monthsOld: 23,
    monthsOnAir: 20,
    stations: [station('Altiplano, Villa Adela', MAIN, at(-16.53, -68.22), 45, 7)],
  },
  {
    number: 'DEMO-LP-A09',
    kind: ANALOG,
    licensee: 'illimani',
    area: 'laPaz',
    channel: 9,
    monthsOld: 120,
    monthsOnAir: 118,
    stations: [station('Illimani analógico, Ciudad Satélite', MAIN, at(-16.523, -68.148), 50, 7)],
  },
  {
    number: 'DEMO-CB-024',
    kind: DIGITAL,
    licensee: 'tunari',
    area: 'cochabamba',
    channel: 24,
    monthsOld: 40,
    monthsOnAir: 36,
    stations: [
      station('Tunari, cerro San Pedro', MAIN, at(-17.3843, -66.135), 37.5, 3),
      station('Tunari, Quillacollo', REPEATER, at(-17.395, -66.255), 25, -15, 90),
    ],
  },
  {
    number: 'DEMO-SC-036',
    kind: DIGITAL,
    licensee: 'pirai',
    area: 'santaCruz',
    channel: 36,
    monthsOld: 12,
    monthsOnAir: 9,
    stations: [
      {
        ...DECLARED,
        ...station('Piraí, centro', MAIN, at(-17.783, -63.182), 75, 11),
        power: { transmitter: { powerW: 1000, antennaGainDbd: 12, lossesDb: 1 } },
      },
    ],
  },
  // The same channel again only 50 km away: the co-channel conflict.
  {
    number: 'DEMO-SC-136',
    kind: DIGITAL,
    licensee: 'chiquitos',
    area: 'montero',
    channel: 36,
    monthsOld: 2,
    monthsOnAir: null,
    stations: [station('Chiquitos, Montero', MAIN, at(-17.342, -63.256), 37.5, 0)],
  },
];

export const PROVIDER = { number: 'DEMO-VA-001', licensee: 'chiquitos', hostNumber: 'DEMO-SC-036' } as const;

export const PENDING_STATION = {
  number: 'DEMO-LP-030',
  ...station('Illimani, Villa Fátima', GAP_FILLER, at(-16.473, -68.118), 25, -10, 180),
};

export const DESIGN = { number: 'DEMO-LP-030', maxStations: 4 };

export const COVERAGE_SCHEDULE = {
  number: 'DEMO-LP-030',
  milestones: [
    { monthsFromGrant: 28, description: 'El Alto y la hoyada', targetPercent: 70 },
    { monthsFromGrant: 35, description: 'Laderas y valles del norte', targetPercent: 100 },
  ],
};

/** A licence, what it fulfilled, and how many months after its grant. */
export const FULFILLMENTS: [string, ObligationKind, number][] = [
  ['DEMO-LP-030', ObligationKind.EPG, 3],
  ['DEMO-LP-030', ObligationKind.EWBS, 20],
  ['DEMO-LP-031', ObligationKind.EPG, 2],
  ['DEMO-CB-024', ObligationKind.EPG, 3],
  ['DEMO-CB-024', ObligationKind.EWBS, 27],
  ['DEMO-CB-024', ObligationKind.GINGA, 22],
];
