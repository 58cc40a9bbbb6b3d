// The 34 articles of RAR 584/2017.
import type { Text } from '../language/text';

export interface Article {
  number: number;
  title: Text;
  /** It defines or refers. Any other article is not assessed for as long as it has no rule and sets no obligation. */
  setsNothingToCheck?: true;
  /** Another article whose rules are this one's too. */
  sharesWith?: number;
  /** Its results are the interference checks, which blame neither station and so are no findings. */
  isJudgedOnInterference?: true;
}

const TABLE: [es: string, en: string, Omit<Article, 'number' | 'title'>?][] = [
  ['Objeto', 'Purpose', { setsNothingToCheck: true }],
  ['Definiciones', 'Definitions'],
  ['Alcance', 'Scope', { setsNothingToCheck: true }],
  ['Condiciones generales', 'General conditions', { setsNothingToCheck: true }],
  ['Parámetros de transmisión', 'Transmission parameters'],
  ['Ubicación de las estaciones', 'Siting of stations'],
  ['Intensidad de campo', 'Field strength', { setsNothingToCheck: true }],
  ['Campo en el límite del área', "Field at the area's boundary"],
  ['Contorno interferente', 'Interfering contour', { setsNothingToCheck: true }],
  ['Condiciones de cobertura', 'Coverage'],
  ['Tipos de cobertura', 'Coverage types'],
  ['Cálculo de la PER', 'Calculating the ERP', { setsNothingToCheck: true }],
  ['Resumen de los tipos de cobertura', 'Summary of coverage types', { sharesWith: 11 }],
  ['Redes de frecuencia única', 'Single-frequency networks'],
  ['Registro de gap-fillers y repetidores', 'Registering gap-fillers and repeaters'],
  ['Relaciones de protección', 'Protection ratios', { isJudgedOnInterference: true }],
  ['Interferencias y filtros', 'Interference and filters'],
  ['Equipamiento del operador', "The operator's equipment"],
  ['Equipamiento del proveedor', "The provider's equipment"],
  ['Alerta temprana EWBS', 'EWBS early warning'],
  ['Señal móvil One-Seg', 'One-Seg mobile signal'],
  ['Interactividad', 'Interactivity'],
  ['Guía electrónica de programas', 'Electronic programme guide'],
  ['Ambiente de los equipos', 'Equipment room'],
  ['Energía de respaldo', 'Backup power'],
  ['Aterramiento', 'Earthing'],
  ['Aterramiento del ambiente', 'Earthing of the room'],
  ['Aterramiento del sistema radiante', 'Earthing of the tower'],
  ['Transmisor principal', 'Main transmitter'],
  ['Transmisor auxiliar', 'Auxiliary transmitter'],
  ['Equipo de monitoreo', 'Monitoring'],
  ['Sistema radiante', 'Antenna system'],
  ['Modelos de planificación', 'Planning models'],
  ['Formato de canal digital', 'Service formats'],
];

export const ARTICLES: Article[] = TABLE.map(([es, en, remarks], index) => ({
  number: index + 1,
  title: { es, en },
  ...remarks,
}));
