// The optional part of a station's form, from the catalogue. A filing's comparison goes by the same list.
import { DECLARED_ENTRIES, type DeclaredLine, declaredSections, SECTIONS } from '../../language/declared-fields';
import { type Field, type MemberField, valueAt } from '../../language/field';
import { STATION_FIELDS } from '../../language/station-fields';
import { CODE_RATES, LAYER_LETTERS, MODULATIONS } from '../../language/vocabulary';
import type { Schema } from '../api/graphql';
import { language, say, t } from '../text/language';
import { numberText, type Reader } from '../ui/form-reader';

/** Its path is the same in both StationInput and Station. */
export type Declaration = MemberField & { path: string };

export interface DeclarationGroup {
  legend: string;
  declarations: Declaration[];
  /** A filing sets these itself. */
  isForOfficers?: boolean;
}

export const LAYERS = 'transmission.layers';
export const PLANNING_MODELS = 'multiplexer.planningModels';

const SITE_DETAILS = ['siteAddress', 'declaredElevationM', 'polarization', 'tiltDeg'] as const;

function layerDeclarations(letter: string, index: number): Declaration[] {
  const part = (name: string, es: string, en: string): Pick<Declaration, 'path' | 'label'> => ({
    path: `${LAYERS}.${index}.${name}`,
    label: { es: `Capa ${letter}: ${es}`, en: `Layer ${letter}: ${en}` },
  });
  return [
    { ...part('segments', 'segmentos', 'segments'), kind: 'number', unit: '', min: 1, max: 13 },
    { ...part('modulation', 'modulación', 'modulation'), kind: 'choice', choices: MODULATIONS },
    { ...part('codeRate', 'tasa de código', 'code rate'), kind: 'choice', choices: CODE_RATES },
  ];
}

function legendOf(title: string, lines: DeclaredLine[]): string {
  const articles = [...new Set(lines.flatMap(({ article }) => article ?? []))].sort((a, b) => a - b);
  const isForMain = lines.every(({ declaredBy }) => declaredBy === 'main');
  const scope = isForMain ? t(', solo en la estación principal', ', on the main station only') : '';
  const cited = new Intl.ListFormat(language.get()).format(articles.map(String));
  return title + scope + (cited && ` (Art. ${cited})`);
}

export const declarationGroups = (): DeclarationGroup[] => [
  {
    legend: t('Emplazamiento y antena', 'Location and antenna'),
    declarations: SITE_DETAILS.map((path) => ({ ...STATION_FIELDS[path], path })),
  },
  ...declaredSections().flatMap(({ section, lines }): DeclarationGroup[] => [
    {
      legend: legendOf(say(SECTIONS[section]), lines),
      declarations: lines.filter(({ path }) => path !== LAYERS),
      isForOfficers: section === 'onFile',
    },
    ...lines
      .filter(({ path }) => path === LAYERS)
      .map((line) => ({
        legend: legendOf(say(line.label), [line]),
        declarations: LAYER_LETTERS.flatMap(layerDeclarations),
      })),
  ]),
];

export const allDeclarations = (): Declaration[] => declarationGroups().flatMap(({ declarations }) => declarations);

/** As the form holds it. */
export function typedAt(facts: object, path: string): string {
  const value = valueAt(facts, path) as string | number | boolean | number[] | null;
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'number' ? numberText(value) : String(value ?? '');
}

/** A group left wholly blank is not declared. */
const isTyped = (read: Reader, group: string): boolean =>
  allDeclarations().some(({ path }) => path.startsWith(`${group}.`) && read.optionalText(path));

function readLayer(read: Reader, path: string): Schema<'LayerInput'> {
  return {
    segments: read.text(`${path}.segments`) ? read.optionalInteger(`${path}.segments`)! : NaN,
    modulation: read.choice(`${path}.modulation`, MODULATIONS),
    codeRate: read.choice(`${path}.codeRate`, CODE_RATES),
  };
}

/** For the members that their group requires, and for lists. */
const OWN_READERS: Partial<Record<string, (read: Reader, path: string) => unknown>> = {
  'transmission.mode': (read, path) => read.number(path),
  'transmission.guardInterval': (read, path) => read.text(path),
  'auxiliaryTransmitter.isInstalled': (read, path) => read.text(path) === 'true',
  [LAYERS]: (read, path) =>
    LAYER_LETTERS.map((_, index) => `${path}.${index}`)
      .filter((layer) => isTyped(read, layer))
      .map((layer) => readLayer(read, layer)),
  [PLANNING_MODELS](read, path) {
    const text = read.optionalText(path);
    if (text && !/^\d([\s,;]+\d)*$/.test(text))
      read.refuse(path, t('escríbalos así: 1, 3', 'write them like this: 1, 3'));
    return text?.split(/\D+/).map(Number) ?? null;
  },
};

function readFields(read: Reader, fields: (readonly [string, Field])[], prefix = ''): object {
  return Object.fromEntries(fields.map(([name, field]) => [name, readField(read, prefix + name, field)]));
}

function readField(read: Reader, path: string, field: Field): unknown {
  if (OWN_READERS[path]) return OWN_READERS[path](read, path);
  if (field.kind === 'group')
    return isTyped(read, path) ? readFields(read, Object.entries(field.members), `${path}.`) : null;
  if (field.kind === 'number') return read.optionalNumber(path);
  if (field.kind === 'choice') return read.optionalChoice(path, field.choices);
  const text = read.optionalText(path);
  return text !== null && field.kind === 'yesNo' ? text === 'true' : text;
}

export function readDeclarations(read: Reader): Schema<'StationChanges'> {
  return readFields(read, [...SITE_DETAILS.map((name) => [name, STATION_FIELDS[name]] as const), ...DECLARED_ENTRIES]);
}
