// The columns of multiplexes and of measurements.
import { readDate } from '../../../../language/read-date';
import { fold, refuse } from '../../../../language/typed-text';
import type { ServiceFormat, SignalInterface } from '../../../../regulation/multiplex';
import type { LayerName } from '../../../../regulation/transmission';
import { COUNT, IN_METRES, type Quantity, quantityIn } from '../../tables/units';
import { Choices } from '../choices';
import { flag, measure, oneOf, text, whole } from '../field-kinds';

type Convert = (value: number) => number;

/** Each unit as a cell has it, and without its stroke as a header's key does. */
function unitsOf(byNames: Record<string, Convert>): Quantity['units'] {
  const entries = Object.entries(byNames).flatMap(([names, convert]) =>
    names.split(' ').flatMap((name) => [name, name.replace('/', '')].map((each): [string, Convert] => [each, convert])),
  );
  return new Map(entries);
}

const IN_MBPS: Quantity = {
  shown: 'Mbit/s, kbit/s, bit/s',
  units: unitsOf({
    'mbit/s mbits/s mb/s mbps': (rate) => rate,
    'kbit/s kbits/s kb/s kbps': (rate) => rate / 1e3,
    'bit/s bits/s bps': (rate) => rate / 1e6,
  }),
};

const IN_DBUVM: Quantity = {
  shown: 'dBµV/m, mV/m, µV/m, V/m',
  needsUnit: true,
  tolerance: 0.1,
  units: unitsOf({
    'dbμv/m dbuv/m dbμ dbu': (field) => field,
    'dbmv/m': (field) => field + 60,
    'μv/m uv/m': (field) => 20 * Math.log10(field),
    'mv/m': (field) => 20 * Math.log10(field) + 60,
    'v/m': (field) => 20 * Math.log10(field) + 120,
  }),
};

const FORMATS = new Choices<ServiceFormat>({
  SD: 'SD, SDTV, estándar, definición estándar, 480i, 480p, 720x480',
  HD: 'HD, 720p, HD 720p, 1280x720',
  FULL_HD_INTERLACED: 'Full HD e, Full HD entrelazado, Full HD i, 1080i, Full HD 1080i, HD 1080i',
  FULL_HD_PROGRESSIVE: 'Full HD p, Full HD progresivo, 1080p, Full HD 1080p, HD 1080p',
  ONE_SEG: 'One-Seg, oneseg, 1seg, 1 seg, móvil, LD',
});

const bitRate = measure(IN_MBPS)('Tasa de bits (Mbit/s)', 'tasa, tasa binaria, bit rate, velocidad');

export const MULTIPLEX_FIELDS = {
  planningModel: {
    header: 'Modelo de planificación',
    aliases: 'modelo, número modelo, planning model, model',
    read: (cell: unknown): number =>
      Number(
        /^(?:modelo? ?)?(\d+)$/.exec(fold(String(cell)))?.[1] ??
          refuse(cell, { es: 'no es el número de un modelo', en: "is not a model's number" }),
      ),
  },
  serviceName: text('Servicio', 'programa, señal, canal digital, nombre servicio, nombre programa, service, programme'),
  serviceFormat: oneOf(FORMATS)('Formato', 'definición, calidad, formato de video, format'),
  bitRate,
  layer: oneOf(new Choices<LayerName>({ A: 'A, capa A', B: 'B, capa B', C: 'C, capa C' }))('Capa', 'capa jerárquica'),
  providerLicense: text('Licencia del proveedor', 'proveedor, licencia de valor agregado, provider, provider licence'),
  deliveryInterface: oneOf(new Choices<SignalInterface>({ ASI: 'ASI', IP: 'IP', OTHER: 'Otra, otro' }))(
    'Interfaz',
    'interface',
  ),
  isTransportStream: flag('Flujo MPEG-2', 'mpeg 2 ts, transport stream'),
  packetBytes: whole('Bytes por paquete', 'tamaño de paquete, packet size'),
};

const MS_PER_DAY = 86_400_000;
const TIME =
  /(?:^|[ t,])(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.? ?m\.?|h(?:rs?)?\.?)? ?(z|[+-]\d\d:?\d\d)?$/;

export interface TimeOfDay {
  sinceMidnightMs: number;
  /** As the cell states it, such as `-04:00` or `z`. */
  offset?: string;
}

function readTime(cell: unknown): TimeOfDay {
  // A spreadsheet keeps a time as a fraction of a day, which is good to the second.
  const inMs =
    cell instanceof Date
      ? cell.getTime()
      : typeof cell === 'number' && cell >= 0 && cell < 1
        ? cell * MS_PER_DAY
        : null;
  if (inMs !== null)
    return { sinceMidnightMs: (((Math.round(inMs / 1000) * 1000) % MS_PER_DAY) + MS_PER_DAY) % MS_PER_DAY };
  const [, hours, minutes, seconds = '0', half, offset] = TIME.exec(fold(String(cell))) ?? [];
  const [h, m, s] = [Number(hours), Number(minutes), Number(seconds.replace(',', '.'))];
  if (!(h < (half ? 13 : 24) && m < 60 && s < 60))
    refuse(cell, { es: 'no es una hora como 14:30', en: 'is not a time such as 14:30' });
  const hour = half ? (h % 12) + (half === 'p' ? 12 : 0) : h;
  return { sinceMidnightMs: Math.round(((hour * 60 + m) * 60 + s) * 1000), offset };
}

function readMoment(cell: unknown): { day: string; time?: TimeOfDay } {
  const day = readDate(cell);
  if (!(cell instanceof Date)) return { day, time: String(cell).includes(':') ? readTime(cell) : undefined };
  const time = readTime(cell);
  return { day, time: time.sinceMidnightMs > 0 ? time : undefined };
}

function readPicture(cell: unknown): { widthPx: number; heightPx: number } {
  const [, width, height] = /^(\d+) ?[x×*] ?(\d+) ?(?:[ip]|px)?$/.exec(fold(String(cell))) ?? [];
  if (!width) refuse(cell, { es: 'no es una resolución como 1920x1080', en: 'is not a resolution such as 1920x1080' });
  return { widthPx: Number(width), heightPx: Number(height) };
}

export const MEASUREMENT_FIELDS = {
  measuredOn: {
    header: 'Fecha de medición',
    aliases:
      'fecha, fecha y hora, fecha hora, fecha y hora de medición, medida el, medido el, date, date time, measured at',
    read: readMoment,
  },
  measuredTime: { header: 'Hora', aliases: 'hora de medición, hora local, time', read: readTime },
  fieldStrength: measure(IN_DBUVM)(
    'Intensidad de campo (dBµV/m)',
    'campo, campo medido, campo eléctrico, intensidad, intensidad de campo eléctrico, nivel de campo, nivel, nivel de señal, e, field',
  ),
  // A plain `Altura de antena` may be the station's.
  receiverHeight: measure(IN_METRES)(
    'Altura del receptor (m)',
    'altura de antena receptora, altura de recepción, altura de medición, altura rx, receiver height',
  ),
  mer: measure(quantityIn('dB'))('MER (dB)'),
  ber: measure(COUNT)('BER', 'tasa de error, bit error ratio'),
  bitRate,
  picture: { header: 'Resolución', aliases: 'resolución de video, resolution', read: readPicture },
  remarks: text('Observaciones', 'observación, obs, notas, comentarios, notes'),
  isSelfReported: flag('Registrada por el operador', 'self reported'),
};
