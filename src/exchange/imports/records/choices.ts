// The words for each closed list. The first is the one that an export writes; the API's own name is read too.
import { refuse, wordsOf } from '../../../language/typed-text';
import type { Sector } from '../../../register/licensees/licensee.entity';
import type { LicenseKind, LicenseStatus } from '../../../register/licenses/license.entity';
import type { Department } from '../../../register/service-areas/service-area.entity';
import type { Country, StationRole, StationStatus } from '../../../register/stations/station-facts';
import type { Technology } from '../../../regulation/channels';
import type { CoverageType } from '../../../regulation/coverage-types';

export class Choices<Value extends string> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly words: Record<Value, string>) {
    for (const [value, list] of Object.entries(words) as [Value, string][])
      for (const word of [value, ...list.split(', ')]) this.values.set(wordsOf(word), value);
  }

  labelOf(value: Value): string {
    return this.words[value].split(', ')[0];
  }

  /** A word is known in either gender. */
  private find(cell: unknown): Value | undefined {
    const words = wordsOf(String(cell));
    const inGender = (ending: string): string => words.replace(/(?<=\p{L}{4})[ao]\b/gu, ending);
    return this.values.get(words) ?? this.values.get(inGender('o')) ?? this.values.get(inGender('a'));
  }

  has(cell: unknown): boolean {
    return this.find(cell) !== undefined;
  }

  read(cell: unknown): Value {
    const value = this.find(cell);
    if (value) return value;
    const labels = (Object.keys(this.words) as Value[]).map((each) => this.labelOf(each)).join(', ');
    return refuse(cell, { es: `no es uno de: ${labels}`, en: `is not one of: ${labels}` });
  }
}

export const SECTORS = new Choices<Sector>({
  STATE: 'Estatal, estado, público, sector estatal',
  COMMERCIAL: 'Comercial, privado, privado comercial, sector comercial',
  COMMUNITY: 'Social comunitario, comunitario, comunitaria',
  INDIGENOUS:
    'Indígena originario campesino, indígena, pueblos indígena originario campesinos, PIOC, pueblos indígenas, indígena originaria, pueblos indígena originario campesinos y comunidades interculturales y afrobolivianas',
});

export const LICENSE_KINDS = new Choices<LicenseKind>({
  DIGITAL_BROADCASTING:
    'Radiodifusión digital, digital, TV digital, televisión digital, televisión digital terrestre, TV digital terrestre, TVD, DTV, ISDB-T, TDT, ISDB-Tb, radiodifusión televisiva digital terrestre',
  ANALOG_BROADCASTING:
    'Radiodifusión analógica, analógica, TV analógica, televisión analógica, NTSC, analógico, analog, analogue, radiodifusión televisiva analógica',
  VALUE_ADDED: 'Valor agregado, servicio de valor agregado, SVA',
});

export const LICENSE_STATUSES = new Choices<LicenseStatus>({
  IN_FORCE: 'Vigente, en vigencia, en vigor',
  SUSPENDED: 'Suspendida',
  REVOKED: 'Revocada',
  EXPIRED: 'Vencida, expirada',
  NOT_YET_IN_FORCE: 'Aún no vigente',
  VOIDED: 'Anulada',
});

export const DEPARTMENTS = new Choices<Department>({
  BENI: 'Beni, El Beni',
  CHUQUISACA: 'Chuquisaca',
  COCHABAMBA: 'Cochabamba, Cbba',
  LA_PAZ: 'La Paz, LPZ',
  ORURO: 'Oruro',
  PANDO: 'Pando',
  POTOSI: 'Potosí',
  SANTA_CRUZ: 'Santa Cruz, SCZ',
  TARIJA: 'Tarija',
});

export const COVERAGE_TYPES = new Choices<CoverageType>({
  A: 'A, tipo A',
  B: 'B, tipo B',
  C: 'C, tipo C',
  D: 'D, tipo D',
  E: 'E, tipo E',
});

export const ROLES = new Choices<StationRole>({
  MAIN: 'Principal, matriz, estación principal, main station',
  REPEATER: 'Repetidora, repetidor, estación repetidora, retransmisora',
  GAP_FILLER: 'Gap-filler, gapfiller',
});

export const STATION_STATUSES = new Choices<StationStatus>({
  AUTHORIZED: 'Autorizada, autorizado, authorised',
  OPERATING: 'En operación, operando, operativa, en funcionamiento, en servicio, al aire, on air',
  CEASED: 'Cesada, cesado',
  VOIDED: 'Anulada',
});

export const TECHNOLOGIES = new Choices<Technology>({
  DIGITAL: 'Digital, TV digital, televisión digital, TVD, DTV, TDT, ISDB-T, ISDB-Tb',
  ANALOG: 'Analógica, analógico, analogue, TV analógica, televisión analógica, NTSC, PAL, PAL-N, PAL-M',
});

/** URG is how Anatel's lists write Uruguay. */
export const COUNTRIES = new Choices<Country>({
  BO: 'Bolivia, BOL',
  AR: 'Argentina, ARG',
  BR: 'Brasil, Brazil, BRA, B',
  CL: 'Chile, CHL',
  PE: 'Perú, PER, PRU',
  PY: 'Paraguay, Paraguai, PRY, PRG',
  UY: 'Uruguay, Uruguai, URY, URG',
});

export const YES_OR_NO = new Choices({ true: 'Sí, yes, verdadero, 1, x', false: 'No, falso, 0' });
