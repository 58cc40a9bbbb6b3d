// The Spanish for each value of the enums that reports show.
import type { Verdict } from '../compliance/report';
import type { LicenseKind, LicenseStatus } from '../licenses/license';
import type { TerrainBasis } from '../propagation/ground';
import type { RegistrationKind } from '../registrations/registration';
import type { RegistrationStatus } from '../registrations/transitions';
import type { ChannelRelation, Technology } from '../regulation/channels';
import type { AudioCoding, DataCoding, EmissionMask, VideoCoding } from '../regulation/declarations';
import type { ServiceFormat } from '../regulation/multiplex';
import type { ObligationStatus } from '../regulation/obligations';
import type { Department } from '../service-areas/service-area';
import type { StudyStatus } from '../stations/station';
import type { Country, Polarization, StationRole, StationStatus } from '../stations/station-facts';
import type { InterferenceDirection } from '../studies/interference';

type Words<Key extends string> = Record<Key, string>;

export const ROLES: Words<StationRole> = { MAIN: 'Principal', REPEATER: 'Repetidora', GAP_FILLER: 'Gap-filler' };

export const STATION_STATUSES: Words<StationStatus> = {
  AUTHORIZED: 'Autorizada',
  OPERATING: 'En operación',
  CEASED: 'Cesada',
};

export const STUDY_STATUSES: Words<StudyStatus> = { PENDING: 'Pendiente', CURRENT: 'Al día', FAILED: 'Fallido' };

export const COUNTRIES: Words<Country> = {
  BO: 'Bolivia',
  AR: 'Argentina',
  BR: 'Brasil',
  CL: 'Chile',
  PE: 'Perú',
  PY: 'Paraguay',
  UY: 'Uruguay',
};

export const TECHNOLOGIES: Words<Technology> = { DIGITAL: 'Digital', ANALOG: 'Analógica' };

export const POLARIZATIONS: Words<Polarization> = {
  HORIZONTAL: 'Horizontal',
  VERTICAL: 'Vertical',
  CIRCULAR: 'Circular',
  ELLIPTICAL: 'Elíptica',
};

export const MASKS: Words<EmissionMask> = {
  CRITICAL: 'Crítica',
  SUBCRITICAL: 'Subcrítica',
  NON_CRITICAL: 'No crítica',
};

export const CODINGS: Words<VideoCoding | AudioCoding | DataCoding> = {
  H264: 'H.264',
  H265: 'H.265',
  MPEG2: 'MPEG-2',
  AAC: 'AAC',
  AC3: 'AC-3',
  MPEG_AUDIO: 'MPEG Audio',
  GINGA: 'Ginga',
  OTHER: 'Otra',
};

export const RELATIONS: Words<ChannelRelation> = {
  CO_CHANNEL: 'Co-canal',
  LOWER_ADJACENT: 'Adyacente inferior',
  UPPER_ADJACENT: 'Adyacente superior',
};

export const DIRECTIONS: Words<InterferenceDirection> = { CAUSED: 'Causada', SUFFERED: 'Sufrida' };

export const VERDICTS: Words<Verdict> = {
  VIOLATION: 'Incumplimiento',
  INTERFERENCE: 'Interferencia',
  WARNING: 'Advertencia',
  NOT_ASSESSED: 'No evaluado',
  NOT_YET_DUE: 'En plazo',
  WAIVED: 'Dispensado',
  COMPLIANT: 'Cumple',
  NOT_APPLICABLE: 'No aplica',
};

export const LICENSE_KINDS: Words<LicenseKind> = {
  DIGITAL_BROADCASTING: 'Radiodifusión televisiva digital terrestre',
  ANALOG_BROADCASTING: 'Radiodifusión televisiva analógica',
  VALUE_ADDED: 'Servicio de valor agregado',
};

export const LICENSE_STATUSES: Words<LicenseStatus> = {
  IN_FORCE: 'Vigente',
  SUSPENDED: 'Suspendida',
  REVOKED: 'Revocada',
  EXPIRED: 'Vencida',
};

export const TERM_STATUSES: Words<ObligationStatus> = {
  PENDING: 'Pendiente',
  OVERDUE: 'Plazo vencido',
  FULFILLED: 'Cumplido',
  FULFILLED_LATE: 'Cumplido fuera de plazo',
  CANCELLED: 'Sin efecto',
};

export const FILING_KINDS: Words<RegistrationKind> = {
  NEW_STATION: 'Estación nueva',
  STATION_CHANGE: 'Modificación de estación',
  STATION_CESSATION: 'Cese de estación',
  SCHEDULE: 'Cronograma',
  FULFILLMENT: 'Cumplimiento de una obligación',
  MULTIPLEX: 'Múltiplex',
};

export const FILING_STATUSES: Words<RegistrationStatus> = {
  DRAFT: 'Borrador',
  SUBMITTED: 'Presentada',
  OBSERVED: 'Observada',
  APPROVED: 'Aprobada',
  REJECTED: 'Rechazada',
  WITHDRAWN: 'Retirada',
};

export const FORMATS: Words<ServiceFormat> = {
  SD: 'SD',
  HD: 'HD',
  FULL_HD_INTERLACED: 'Full HD entrelazado',
  FULL_HD_PROGRESSIVE: 'Full HD progresivo',
  ONE_SEG: 'One-Seg',
};

export const TERRAINS: Words<TerrainBasis> = {
  FULL: 'Completo en los 15 km que rodean el sitio',
  PARTIAL: 'Parcial: donde faltan datos se mantuvo la última cota conocida',
  LEVEL_GROUND: 'Sin datos en el sitio: se supuso terreno plano',
};

export const DEPARTMENTS: Words<Department> = {
  BENI: 'Beni',
  CHUQUISACA: 'Chuquisaca',
  COCHABAMBA: 'Cochabamba',
  LA_PAZ: 'La Paz',
  ORURO: 'Oruro',
  PANDO: 'Pando',
  POTOSI: 'Potosí',
  SANTA_CRUZ: 'Santa Cruz',
  TARIJA: 'Tarija',
};
