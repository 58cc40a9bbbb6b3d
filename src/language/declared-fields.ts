// What is declared of a digital station besides its site and power. An entry here makes the column's mapping, the API's
// field and its check, the column of the sheets, and the lines of the history, the report and the console.
import type { GroupField, MemberField, SimpleField } from './field';
import { CODINGS, GUARD_INTERVALS, MASKS } from './vocabulary';

/** The headings under which forms, pages and reports list them. */
export const SECTIONS = {
  signal: { es: 'Señal', en: 'Signal' },
  facilities: { es: 'Instalaciones', en: 'Facilities' },
  multiplex: { es: 'Codificación y multiplexor', en: 'Coding and multiplexer' },
  monitoring: { es: 'Monitoreo', en: 'Monitoring' },
  /** A filing's form leaves these out, since the filing sets them itself. */
  onFile: { es: 'En los archivos de la ATT', en: "On ATT's files" },
};

export type Section = keyof typeof SECTIONS;

export type DeclaredField = (SimpleField | GroupField) & {
  section: Section;
  /** Set where only the main station is asked for it, or only the others. */
  declaredBy?: 'main' | 'others';
  /** For the API's schema. */
  description: string;
};

const { H264, H265, MPEG2, AAC, AC3, MPEG_AUDIO, GINGA, OTHER } = CODINGS;
const MODES = { 1: { es: '1', en: '1' }, 2: { es: '2', en: '2' }, 3: { es: '3', en: '3' } };

/** In the order of an export's columns, so a new one goes last. */
export const DECLARED_FIELDS = {
  transmission: {
    kind: 'group',
    label: { es: 'Transmisión', en: 'Transmission' },
    article: 5,
    section: 'signal',
    description: 'Mode, guard interval and layers (Art. 5).',
    members: {
      mode: { kind: 'choice', label: { es: 'Modo', en: 'Mode' }, choices: MODES },
      guardInterval: {
        kind: 'choice',
        label: { es: 'Intervalo de guarda', en: 'Guard interval' },
        choices: GUARD_INTERVALS,
      },
      layers: { kind: 'custom', label: { es: 'Capas', en: 'Layers' } },
    },
  },
  sfnDelayUs: {
    kind: 'number',
    label: { es: 'Retardo en la red', en: 'Network delay' },
    unit: 'µs',
    min: -1_000_000,
    max: 1_000_000,
    article: 14,
    section: 'signal',
    description: 'Its static delay in the single-frequency network (retardo, Art. 14).',
    header: 'Retardo SFN',
    aliases: 'retardo, sfn delay',
  },
  frequencyDeviationHz: {
    kind: 'number',
    label: { es: 'Desvío de frecuencia', en: 'Frequency deviation' },
    unit: 'Hz',
    min: 0,
    max: 1_000_000,
    article: 5,
    section: 'signal',
    description: 'The most that its frequency strays either way (desvío, Art. 5).',
    aliases: 'frequency deviation',
  },
  coding: {
    kind: 'group',
    label: { es: 'Codificación', en: 'Coding' },
    article: 5,
    section: 'multiplex',
    declaredBy: 'main',
    description: 'On the main station: how the programmes are coded (Art. 5).',
    members: {
      video: {
        kind: 'choice',
        label: { es: 'Codificación de video', en: 'Video coding' },
        choices: { H264, H265, MPEG2, OTHER },
      },
      audio: {
        kind: 'choice',
        label: { es: 'Codificación de audio', en: 'Audio coding' },
        choices: { AAC, AC3, MPEG_AUDIO, OTHER },
      },
      data: { kind: 'choice', label: { es: 'Codificación de datos', en: 'Data coding' }, choices: { GINGA, OTHER } },
    },
  },
  emissionMask: {
    kind: 'choice',
    label: { es: 'Máscara de emisión', en: 'Emission mask' },
    choices: MASKS,
    article: 17,
    section: 'signal',
    description: 'Its emission mask, of ABNT NBR 15601. The critical one is required (máscara de emisión, Art. 17).',
    aliases: 'máscara',
    synonyms: { SUBCRITICAL: 'sub-crítica' },
  },
  auxiliaryTransmitter: {
    kind: 'group',
    label: { es: 'Transmisor auxiliar', en: 'Auxiliary transmitter' },
    article: 30,
    section: 'facilities',
    description: 'Its standby transmitter, or that it has none (Art. 30).',
    members: {
      isInstalled: { kind: 'yesNo', label: { es: 'Transmisor auxiliar', en: 'Auxiliary transmitter' } },
      powerW: {
        kind: 'number',
        label: { es: 'Potencia del auxiliar', en: "Auxiliary's power" },
        unit: 'W',
        min: 0.001,
        max: 500_000,
      },
    },
  },
  facilities: {
    kind: 'group',
    label: { es: 'Instalaciones', en: 'Facilities' },
    section: 'facilities',
    description: "The site's facilities (Art. 24 to 28).",
    members: {
      hasEquipmentRoom: {
        kind: 'yesNo',
        label: { es: 'Ambiente para los equipos', en: 'Equipment room' },
        article: 24,
      },
      hasBackupPower: { kind: 'yesNo', label: { es: 'Energía de respaldo', en: 'Backup power' }, article: 25 },
      isEarthedToStandard: {
        kind: 'yesNo',
        label: { es: 'Aterramiento según NB-148009', en: 'Earthed to NB-148009' },
        article: 26,
      },
      hasSeparateRoomEarth: {
        kind: 'yesNo',
        label: { es: 'Aterramiento propio del ambiente', en: "The room's own earth" },
        article: 27,
      },
      hasSeparateTowerEarth: {
        kind: 'yesNo',
        label: { es: 'Aterramiento propio de la torre', en: "The tower's own earth" },
        article: 28,
      },
    },
  },
  monitoring: {
    kind: 'group',
    label: { es: 'Monitoreo', en: 'Monitoring' },
    article: 31,
    section: 'monitoring',
    declaredBy: 'main',
    description: 'On the main station: what is monitored (Art. 31).',
    members: {
      hasBitRateMonitor: { kind: 'yesNo', label: { es: 'Monitorea la tasa de bits', en: 'Monitors the bit rate' } },
      hasResolutionMonitor: { kind: 'yesNo', label: { es: 'Monitorea la resolución', en: 'Monitors the resolution' } },
      hasBerMonitor: { kind: 'yesNo', label: { es: 'Monitorea la BER', en: 'Monitors BER' } },
      hasMerMonitor: { kind: 'yesNo', label: { es: 'Monitorea la MER', en: 'Monitors MER' } },
    },
  },
  multiplexer: {
    kind: 'group',
    label: { es: 'Multiplexor', en: 'Multiplexer' },
    article: 18,
    section: 'multiplex',
    declaredBy: 'main',
    description: 'On the main station: the multiplexer (Art. 18).',
    members: {
      description: { kind: 'text', label: { es: 'Multiplexor', en: 'Multiplexer' } },
      planningModels: { kind: 'custom', label: { es: 'Modelos que admite', en: 'Models that it carries' } },
      hasRoomForProviders: { kind: 'yesNo', label: { es: 'Espacio para proveedores', en: 'Room for providers' } },
    },
  },
  isTechnicalStudyOnFile: {
    kind: 'yesNo',
    label: { es: 'Estudio técnico en archivo', en: 'Technical study on file' },
    article: 6,
    section: 'onFile',
    declaredBy: 'main',
    description:
      'On the main station: whether ATT has its technical study (Art. 6 and 8). A filing sets it from its documents.',
    header: 'Estudio técnico presentado',
    aliases: 'technical study on file',
  },
  isRegistrationOnFile: {
    kind: 'yesNo',
    label: { es: 'Registro en archivo', en: 'Registration on file' },
    article: 15,
    section: 'onFile',
    declaredBy: 'others',
    description:
      'On a repeater or gap-filler: whether the operator has registered it (Art. 15). An approved filing sets it.',
    header: 'Registro presentado',
    aliases: 'registration on file',
  },
} satisfies Record<string, DeclaredField>;

export type DeclaredFields = typeof DECLARED_FIELDS;
export type DeclaredName = keyof DeclaredFields;
export type GroupName = {
  [Name in DeclaredName]: DeclaredFields[Name] extends GroupField ? Name : never;
}[DeclaredName];

export const DECLARED_ENTRIES = Object.entries(DECLARED_FIELDS) as [DeclaredName, DeclaredField][];

/** One line of a form, a page or a report: a field, or one member of a group. */
export type DeclaredLine = MemberField & Pick<DeclaredField, 'section' | 'declaredBy'> & { path: string };

const LINES = DECLARED_ENTRIES.flatMap(([name, field]): DeclaredLine[] => {
  if (field.kind !== 'group') return [{ ...field, path: name }];
  const { article, section, declaredBy } = field;
  return Object.entries(field.members).map(([key, member]) => ({
    article,
    section,
    declaredBy,
    ...member,
    path: `${name}.${key}`,
  }));
});

interface Declarer {
  role: string;
  auxiliaryTransmitter: { isInstalled: boolean } | null;
}

function isAskedOf({ role, auxiliaryTransmitter }: Declarer, { path, declaredBy }: DeclaredLine): boolean {
  if (path === 'auxiliaryTransmitter.powerW') return auxiliaryTransmitter?.isInstalled ?? false;
  return !declaredBy || (declaredBy === 'main') === (role === 'MAIN');
}

/** The sections with their lines: all of them, or those that this station is asked for. */
export function declaredSections(station?: Declarer): { section: Section; lines: DeclaredLine[] }[] {
  const asked = LINES.filter((line) => !station || isAskedOf(station, line));
  return (Object.keys(SECTIONS) as Section[])
    .map((section) => ({ section, lines: asked.filter((line) => line.section === section) }))
    .filter(({ lines }) => lines.length > 0);
}
