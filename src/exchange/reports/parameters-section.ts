import { CODINGS, MASKS, POLARIZATIONS, TECHNOLOGIES } from '../../language/vocabulary';
import { type StationFacts, StationRole } from '../../register/stations/station-facts';
import { carrierMhz, Technology } from '../../regulation/channels';
import { dbkToKilowatts } from '../../regulation/power';
import { guardIntervalUs, LAYER_NAMES, layerCapacityMbps, type Transmission } from '../../regulation/transmission';
import { type Block, type Fact, facts, type Section, subheading } from './content';
import { declared, figure, fixed, measure, place, UNDECLARED, yesNo } from './format';
import type { TechnicalReportData } from './read-technical-data';

function signalFacts(transmission: Transmission | null): Fact[] {
  if (!transmission) return [['Modo, intervalo de guarda y capas', UNDECLARED]];
  const { mode, guardInterval, layers } = transmission;
  return [
    ['Modo e intervalo de guarda', `Modo ${mode}; ${guardInterval} (${figure(guardIntervalUs(transmission))} µs)`],
    ...layers.map((layer, index): Fact => [
      `Capa ${LAYER_NAMES[index]}`,
      `${layer.segments} seg.; ${layer.modulation}; código ${layer.codeRate}; ` +
        `${figure(layerCapacityMbps(layer, guardInterval))} Mbit/s`,
    ]),
  ];
}

const listed = (...items: Fact[]): string => items.map(([name, value]) => `${name}: ${value}`).join('; ');

function mainStationFacts({ coding, monitoring, multiplexer, isTechnicalStudyOnFile }: StationFacts): Fact[] {
  const codec = (value: keyof typeof CODINGS | null): string => declared(value, (given) => CODINGS[given].es);
  return [
    [
      'Codificación',
      declared(coding, ({ video, audio, data }) =>
        listed(['Video', codec(video)], ['audio', codec(audio)], ['datos', codec(data)]),
      ),
    ],
    [
      'Monitoreo',
      declared(monitoring, ({ hasBitRateMonitor, hasResolutionMonitor, hasBerMonitor, hasMerMonitor }) =>
        listed(
          ['Tasa de bits', yesNo(hasBitRateMonitor)],
          ['resolución', yesNo(hasResolutionMonitor)],
          ['BER', yesNo(hasBerMonitor)],
          ['MER', yesNo(hasMerMonitor)],
        ),
      ),
    ],
    ['Modelos del multiplexor', declared(multiplexer?.planningModels, (models) => models.join(', ') || 'Ninguno')],
    ['Espacio para proveedores', yesNo(multiplexer?.hasRoomForProviders)],
    ['Estudio técnico en archivo', yesNo(isTechnicalStudyOnFile)],
  ];
}

function declarationBlocks(station: StationFacts): Block[] {
  const { facilities } = station;
  const byRole: Fact[] =
    station.role === StationRole.MAIN
      ? mainStationFacts(station)
      : [['Registro en archivo', yesNo(station.isRegistrationOnFile)]];
  return [
    subheading('Señal, equipos e instalaciones declarados'),
    facts(
      ...signalFacts(station.transmission),
      ['Retardo en la red de frecuencia única', measure(station.sfnDelayUs, 'µs')],
      ['Desvío de frecuencia', measure(station.frequencyDeviationHz, 'Hz')],
      ['Máscara de emisión', declared(station.emissionMask, (mask) => MASKS[mask].es)],
      [
        'Transmisor auxiliar',
        declared(station.auxiliaryTransmitter, ({ isInstalled, powerW }) =>
          isInstalled ? `Instalado; potencia: ${measure(powerW, 'W')}` : 'No tiene',
        ),
      ],
      ['Ambiente para los equipos', yesNo(facilities?.hasEquipmentRoom)],
      ['Energía de respaldo', yesNo(facilities?.hasBackupPower)],
      ['Aterramiento según NB-148009', yesNo(facilities?.isEarthedToStandard)],
      ['Aterramiento propio del ambiente', yesNo(facilities?.hasSeparateRoomEarth)],
      ['Aterramiento propio de la torre', yesNo(facilities?.hasSeparateTowerEarth)],
      ...byRole,
    ),
  ];
}

export function parametersSection({ station, study, licenseDetails }: TechnicalReportData): Section {
  const { channel, technology, location, erpDbk, transmitter } = station;
  const erpKw = Number(dbkToKilowatts(erpDbk).toPrecision(4));
  return {
    title: 'Parámetros técnicos',
    blocks: [
      facts(
        ['Canal y frecuencia', `${channel}; ${figure(carrierMhz(channel, technology))} MHz`],
        ['Tecnología', TECHNOLOGIES[technology].es],
        [
          'Coordenadas (WGS 84)',
          `${place(location)} (${fixed(location.latitude, 6)}; ${fixed(location.longitude, 6)})`,
        ],
        ['Dirección del sitio', station.siteAddress],
        ['Cota declarada', measure(station.declaredElevationM, 'm')],
        ['Cota según el terreno', study.siteElevationM === null ? 'Sin datos' : `${figure(study.siteElevationM, 1)} m`],
        ['Altura de la antena sobre el suelo', measure(station.antennaHeightM, 'm')],
        ['Potencia efectiva radiada (PER)', `${fixed(erpDbk, 2)} dBk (${figure(erpKw, 6)} kW)`],
        ['Potencia del transmisor', measure(transmitter?.powerW, 'W')],
        ['Ganancia de la antena', measure(transmitter?.antennaGainDbd, 'dBd')],
        ['Pérdidas', measure(transmitter?.lossesDb, 'dB')],
        ['Polarización', declared(station.polarization, (given) => POLARIZATIONS[given].es)],
        ['Inclinación del haz', measure(station.tiltDeg, '°')],
      ),
      ...(licenseDetails && technology === Technology.DIGITAL ? declarationBlocks(station) : []),
    ],
  };
}
