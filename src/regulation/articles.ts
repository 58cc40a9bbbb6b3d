// The 34 articles of RAR 584/2017, and what each is judged on.
import type { Text } from '../language/text';

/** What a licence must have for an article to be judged; null for one that sets nothing to check. */
export type JudgedOn =
  | 'stations'
  | 'main'
  | 'repeaters'
  | 'secondaries'
  | 'network'
  | 'license'
  | 'provider'
  | 'obligation'
  | 'interference'
  | null;

export interface Article {
  number: number;
  title: Text;
  judgedOn: JudgedOn;
  /** Another article whose findings are this one's too. */
  sharesWith?: number;
}

const TABLE: [es: string, en: string, judgedOn: JudgedOn, sharesWith?: number][] = [
  ['Objeto', 'Purpose', null],
  ['Definiciones', 'Definitions', 'repeaters'],
  ['Alcance', 'Scope', null],
  ['Condiciones generales', 'General conditions', null],
  ['Parámetros de transmisión', 'Transmission parameters', 'stations'],
  ['Ubicación de las estaciones', 'Siting of stations', 'main'],
  ['Intensidad de campo', 'Field strength', null],
  ['Campo en el límite del área', "Field at the area's boundary", 'stations'],
  ['Contorno interferente', 'Interfering contour', null],
  ['Condiciones de cobertura', 'Coverage', 'license'],
  ['Tipos de cobertura', 'Coverage types', 'license'],
  ['Cálculo de la PER', 'Calculating the ERP', null],
  ['Resumen de los tipos de cobertura', 'Summary of coverage types', 'license', 11],
  ['Redes de frecuencia única', 'Single-frequency networks', 'network'],
  ['Registro de gap-fillers y repetidores', 'Registering gap-fillers and repeaters', 'secondaries'],
  ['Relaciones de protección', 'Protection ratios', 'interference'],
  ['Interferencias y filtros', 'Interference and filters', 'stations'],
  ['Equipamiento del operador', "The operator's equipment", 'main'],
  ['Equipamiento del proveedor', "The provider's equipment", 'provider'],
  ['Alerta temprana EWBS', 'EWBS early warning', 'obligation'],
  ['Señal móvil One-Seg', 'One-Seg mobile signal', 'obligation'],
  ['Interactividad', 'Interactivity', 'obligation'],
  ['Guía electrónica de programas', 'Electronic programme guide', 'obligation'],
  ['Ambiente de los equipos', 'Equipment room', 'stations'],
  ['Energía de respaldo', 'Backup power', 'stations'],
  ['Aterramiento', 'Earthing', 'stations'],
  ['Aterramiento del ambiente', 'Earthing of the room', 'stations'],
  ['Aterramiento del sistema radiante', 'Earthing of the tower', 'stations'],
  ['Transmisor principal', 'Main transmitter', 'stations'],
  ['Transmisor auxiliar', 'Auxiliary transmitter', 'stations'],
  ['Equipo de monitoreo', 'Monitoring', 'main'],
  ['Sistema radiante', 'Antenna system', 'stations'],
  ['Modelos de planificación', 'Planning models', 'license'],
  ['Formato de canal digital', 'Service formats', 'license'],
];

export const ARTICLES: Article[] = TABLE.map(([es, en, judgedOn, sharesWith], index) => ({
  number: index + 1,
  title: { es, en },
  judgedOn,
  sharesWith,
}));
