// What a station declares besides its site and power. The form and a filing's comparison both go by this list.
import type { Text } from '../../language/text';
import {
  CODE_RATES,
  CODINGS,
  GUARD_INTERVALS,
  LAYER_LETTERS,
  MASKS,
  MODULATIONS,
  POLARIZATIONS,
} from '../../language/vocabulary';
import type { Schema } from '../api/graphql';
import { t } from '../text/language';
import type { Reader } from '../ui/form-reader';

export interface Declaration {
  /** In both StationInput and Station. */
  path: string;
  label: string;
  /** Its choices, if it has any. */
  kind: 'text' | 'number' | Record<string, Text>;
}

export interface DeclarationGroup {
  legend: string;
  declarations: Declaration[];
  /** A filing sets these itself. */
  isForOfficers?: boolean;
}

const same = (name: string): Text => ({ es: name, en: name });
const { H264, H265, MPEG2, AAC, AC3, MPEG_AUDIO, GINGA, OTHER } = CODINGS;
const VIDEO = { H264, H265, MPEG2, OTHER };
const AUDIO = { AAC, AC3, MPEG_AUDIO, OTHER };
const DATA = { GINGA, OTHER };
const YES_NO = { true: { es: 'Sí', en: 'Yes' }, false: same('No') };
const MODES = { 1: same('1'), 2: same('2'), 3: same('3') };

const item = (path: string, label: string, kind: Declaration['kind'] = YES_NO): Declaration => ({ path, label, kind });

function layerDeclarations(name: string, index: number): Declaration[] {
  const [path, layer] = [`transmission.layers.${index}`, `${t('Capa', 'Layer')} ${name}`];
  return [
    item(`${path}.segments`, `${layer}: ${t('segmentos', 'segments')}`, 'number'),
    item(`${path}.modulation`, `${layer}: ${t('modulación', 'modulation')}`, MODULATIONS),
    item(`${path}.codeRate`, `${layer}: ${t('tasa de código', 'code rate')}`, CODE_RATES),
  ];
}

export const declarationGroups = (): DeclarationGroup[] => [
  {
    legend: t('Emplazamiento y antena', 'Location and antenna'),
    declarations: [
      item('siteAddress', t('Dirección', 'Address'), 'text'),
      item('declaredElevationM', t('Cota (m s. n. m.)', 'Elevation (m above sea level)'), 'number'),
      item('polarization', t('Polarización', 'Polarization'), POLARIZATIONS),
      item('tiltDeg', t('Inclinación del haz (°)', 'Beam tilt (°)'), 'number'),
    ],
  },
  {
    legend: t('Transmisión (Art. 5, 14 y 17)', 'Transmission (Art. 5, 14 and 17)'),
    declarations: [
      item('transmission.mode', t('Modo', 'Mode'), MODES),
      item('transmission.guardInterval', t('Intervalo de guarda', 'Guard interval'), GUARD_INTERVALS),
      item('sfnDelayUs', t('Retardo en la red (µs)', 'Network delay (µs)'), 'number'),
      ...LAYER_LETTERS.flatMap(layerDeclarations),
      item('frequencyDeviationHz', t('Desvío de frecuencia (Hz)', 'Frequency deviation (Hz)'), 'number'),
      item('emissionMask', t('Máscara de emisión', 'Emission mask'), MASKS),
    ],
  },
  {
    legend: t('Instalaciones (Art. 24 a 30)', 'Facilities (Art. 24 to 30)'),
    declarations: [
      item('facilities.hasEquipmentRoom', t('Ambiente para los equipos', 'Equipment room')),
      item('facilities.hasBackupPower', t('Energía de respaldo', 'Backup power')),
      item('facilities.isEarthedToStandard', t('Aterramiento según NB-148009', 'Earthed to NB-148009')),
      item('facilities.hasSeparateRoomEarth', t('Aterramiento propio del ambiente', "The room's own earth")),
      item('facilities.hasSeparateTowerEarth', t('Aterramiento propio de la torre', "The tower's own earth")),
      item('auxiliaryTransmitter.isInstalled', t('Transmisor auxiliar', 'Auxiliary transmitter')),
      item('auxiliaryTransmitter.powerW', t('Potencia del auxiliar (W)', "Auxiliary's power (W)"), 'number'),
    ],
  },
  {
    legend: t('Solo en la estación principal (Art. 5, 18 y 31)', 'On the main station only (Art. 5, 18 and 31)'),
    declarations: [
      item('coding.video', t('Codificación de video', 'Video coding'), VIDEO),
      item('coding.audio', t('Codificación de audio', 'Audio coding'), AUDIO),
      item('coding.data', t('Codificación de datos', 'Data coding'), DATA),
      item('multiplexer.description', t('Multiplexor', 'Multiplexer'), 'text'),
      item('multiplexer.planningModels', t('Modelos que admite, del 1 al 5', 'Models supported, 1 to 5'), 'text'),
      item('multiplexer.hasRoomForProviders', t('Espacio para proveedores', 'Room for providers')),
      item('monitoring.hasBitRateMonitor', t('Monitorea la tasa de bits', 'Monitors the bit rate')),
      item('monitoring.hasResolutionMonitor', t('Monitorea la resolución', 'Monitors the resolution')),
      item('monitoring.hasBerMonitor', t('Monitorea la BER', 'Monitors BER')),
      item('monitoring.hasMerMonitor', t('Monitorea la MER', 'Monitors MER')),
    ],
  },
  {
    legend: t('En los archivos de la ATT (Art. 6, 8 y 15)', "On ATT's files (Art. 6, 8 and 15)"),
    isForOfficers: true,
    declarations: [
      item('isTechnicalStudyOnFile', t('Estudio técnico en archivo', 'Technical study on file')),
      item('isRegistrationOnFile', t('Registro en archivo', 'Registration on file')),
    ],
  },
];

export function declaredAt(facts: object, path: string): string | number | null {
  const value = path
    .split('.')
    .reduce<unknown>((group, key) => (group as Record<string, unknown> | null)?.[key], facts);
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'boolean' ? String(value) : ((value as string | number | null) ?? null);
}

export function readDeclarations(read: Reader): Schema<'StationChanges'> {
  const paths = declarationGroups().flatMap(({ declarations }) => declarations.map(({ path }) => path));
  /** A group left wholly blank is not declared. */
  const group = <Group>(name: string, build: () => Group): Group | null =>
    paths.some((path) => path.startsWith(`${name}.`) && read.optionalText(path)) ? build() : null;
  const flag = (path: string): boolean | null => (read.optionalText(path) ? read.text(path) === 'true' : null);
  const layer = (path: string): Schema<'LayerInput'> => ({
    segments: read.text(`${path}.segments`) ? read.optionalInteger(`${path}.segments`)! : NaN,
    modulation: read.choice(`${path}.modulation`, MODULATIONS),
    codeRate: read.choice(`${path}.codeRate`, CODE_RATES),
  });
  const models = (path: string): number[] | null => {
    const text = read.optionalText(path);
    if (text && !/^\d([\s,;]+\d)*$/.test(text))
      read.refuse(path, t('escríbalos así: 1, 3', 'write them like this: 1, 3'));
    return text?.split(/\D+/).map(Number) ?? null;
  };
  return {
    siteAddress: read.optionalText('siteAddress'),
    declaredElevationM: read.optionalNumber('declaredElevationM'),
    polarization: read.optionalChoice('polarization', POLARIZATIONS),
    tiltDeg: read.optionalNumber('tiltDeg'),
    transmission: group('transmission', () => ({
      mode: read.number('transmission.mode'),
      guardInterval: read.choice('transmission.guardInterval', GUARD_INTERVALS),
      layers: LAYER_LETTERS.map((_, index) => `transmission.layers.${index}`).flatMap(
        (path) => group(path, () => layer(path)) ?? [],
      ),
    })),
    sfnDelayUs: read.optionalNumber('sfnDelayUs'),
    frequencyDeviationHz: read.optionalNumber('frequencyDeviationHz'),
    emissionMask: read.optionalChoice('emissionMask', MASKS),
    facilities: group('facilities', () => ({
      hasEquipmentRoom: flag('facilities.hasEquipmentRoom'),
      hasBackupPower: flag('facilities.hasBackupPower'),
      isEarthedToStandard: flag('facilities.isEarthedToStandard'),
      hasSeparateRoomEarth: flag('facilities.hasSeparateRoomEarth'),
      hasSeparateTowerEarth: flag('facilities.hasSeparateTowerEarth'),
    })),
    auxiliaryTransmitter: group('auxiliaryTransmitter', () => ({
      isInstalled: read.text('auxiliaryTransmitter.isInstalled') === 'true',
      powerW: read.optionalNumber('auxiliaryTransmitter.powerW'),
    })),
    coding: group('coding', () => ({
      video: read.optionalChoice('coding.video', VIDEO),
      audio: read.optionalChoice('coding.audio', AUDIO),
      data: read.optionalChoice('coding.data', DATA),
    })),
    multiplexer: group('multiplexer', () => ({
      description: read.optionalText('multiplexer.description'),
      planningModels: models('multiplexer.planningModels'),
      hasRoomForProviders: flag('multiplexer.hasRoomForProviders'),
    })),
    monitoring: group('monitoring', () => ({
      hasBitRateMonitor: flag('monitoring.hasBitRateMonitor'),
      hasResolutionMonitor: flag('monitoring.hasResolutionMonitor'),
      hasBerMonitor: flag('monitoring.hasBerMonitor'),
      hasMerMonitor: flag('monitoring.hasMerMonitor'),
    })),
    isTechnicalStudyOnFile: flag('isTechnicalStudyOnFile'),
    isRegistrationOnFile: flag('isRegistrationOnFile'),
  };
}
