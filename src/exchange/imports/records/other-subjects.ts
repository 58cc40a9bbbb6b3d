// Tells a sheet of payments, fines or inspections from one of records, though it has a `Licencia` and a `Vencimiento`.
import { fold, wordsOf } from '../../../language/typed-text';
import { FileError, type ImportJob } from '../importer';
import { pairsOf } from '../tables/vocabulary';
import type { Table } from './table';

const OTHER_MATTER = new RegExp(
  `\\b(${[
    'pagos?|pagad[oa]s?|cobros?|cobranzas?|deudas?|deudores|mora|cuotas?|montos?|importes?|saldos?|tasas?|duf|canon|recibos?|bs|usd',
    'factura(s|cion)?|boletas?|garantias?|polizas?|seguros?|contratos?|convenios?|alquiler(es)?|arrendamientos?|liquidacion(es)?',
    'multas?|sancion(es)?|sancionatorios?|infraccion(es)?|intimacion(es)?|notificacion(es)?|denuncias?|reclamos?|reclamacion(es)?',
    'inspeccion(es)?|inspector(es)?|visitas?|auditorias?|medicion(es)?|medid[oa]s?|mantenimientos?|calibracion(es)?|certificados?|homologacion(es)?',
    'tramites?|solicitud(es)?|obligacion(es)?|plazos|prorrogas?|tareas?|poderes',
    'payments?|paid|fees?|amounts?|invoices?|fines|penalt(y|ies)|inspections?|contracts?|leases?|insurance|complaints?|deadlines?|measured',
  ].join('|')})\\b`,
);
/** The office that wrote a sheet is not its subject. */
const LETTERHEAD = /^(autoridad|direccion|unidad|jefatura|ministerio|fuente|nota|elaborado)\b/;
const HARMLESS =
  /^(n|no|nro|num|numero|item|id|orden|obs|observacion(es)?|notas?|comentarios?|remarks?|notes?|comments?|nombre|municipio|localidad|ciudad|provincia|frecuencia.*|banda|pais|resolucion|(n |nro )?rar|)$/;
/** Headers that name no record, and could be of a debt or a contract as well. */
const UNSPECIFIC =
  /^((fecha (de )?)?(vencimiento|venc|inicio)|vence|vigente hasta|estado|status|expires|expiry( date)?|expiration date|start date)$/;

const matterIn = (text: string): string | undefined => OTHER_MATTER.exec(wordsOf(text))?.[0];

/** What the option `subject` says of a sheet: `records` for all, or pairs such as `Hoja1=records; Pagos=-`. */
export function givenSubject({ request: { options } }: ImportJob, sheet: string): 'records' | '-' | undefined {
  for (const pair of pairsOf(options.subject ?? '')) {
    const subject = fold(pair.at(-1)!).replace('registros', 'records');
    if (subject !== 'records' && (subject !== '-' || pair.length === 1)) {
      throw new FileError({
        es: 'La opción subject es records, o pares como «Hoja1=records; Pagos=-».',
        en: 'The option subject is records, or pairs such as "Hoja1=records; Pagos=-".',
      });
    }
    if (pair.length === 1 || fold(pair[0]) === fold(sheet)) return subject;
  }
  return undefined;
}

/** Columns that only a list of the records themselves would have together. */
function isWholeList(table: Table): boolean {
  const isPlaced = table.has('location', 'latitude', 'latitudeDegrees', 'easting');
  return (
    (table.has('grantedOn') && table.has('kind') && table.has('channel')) ||
    (isPlaced && table.has('role', 'country') && table.has('erp', 'transmitterPower')) ||
    (table.has('nit') && table.has('sector') && !table.has('licenseNumber'))
  );
}

/** What suggests another subject, and whether it leaves no doubt. */
function signOf(table: Table, fileName: string): { sign: string; isSure: boolean } | undefined {
  const { sheet, header, rows } = table;
  const isWhole = isWholeList(table);
  const headings = rows.passed.filter(({ index }) => index < (rows.data.at(-1) ?? 0)).map(({ text }) => text);
  const titles = [...header.titles, ...headings].filter((title) => !LETTERHEAD.test(wordsOf(title)));
  const title = [...titles, ...(isWhole && sheet.name === fileName ? [] : [sheet.name])].find(matterIn);
  if (title) return { sign: title, isSure: !isWhole };
  const signs = header.columns.filter(({ index, header, groups }) =>
    matterIn(table.at(index) ? groups.join(' ') : header),
  );
  const unspecific = table.columns.filter(({ index, header: text, isMapped }) => {
    const own = text.slice(header.columns[index]?.groups.join(' ').length);
    return !isMapped && UNSPECIFIC.test(wordsOf(own));
  });
  const beside = signs.find((sign) => unspecific.some(({ index }) => index === sign.index || index === sign.index + 1));
  if (isWhole) return beside && { sign: beside.header, isSure: false };
  if (signs.length > 0) return { sign: signs.map((each) => each.header).join(', '), isSure: signs.length > 1 };
  if (unspecific.length === 0) return undefined;
  if (matterIn(fileName)) return { sign: fileName, isSure: false };
  const unknown = table.unread().find((column) => !HARMLESS.test(wordsOf(column.header)));
  return unknown && !table.has('grantedOn', 'stationName') ? { sign: unknown.header, isSure: false } : undefined;
}

/** Whether the table may change records. If not, says why. */
export function isOfRecords(job: ImportJob, table: Table): boolean {
  const { name } = table.sheet;
  const found = givenSubject(job, name) ? undefined : signOf(table, job.request.fileName);
  if (!found) return true;
  const [sign, { es, en }] = [found.sign.slice(0, 100), table.subject.name];
  const place = { sheet: name, row: table.header.start + 1 };
  if (found.isSure) {
    job.notice(
      {
        es: `Esta tabla no se lee: por «${sign}», no trata de ${es}. Si trata de eso, use la opción subject: «${name}=records».`,
        en: `This table is not read: going by "${sign}", it is not about ${en}. If it is, give the option subject: "${name}=records".`,
      },
      place,
    );
  } else {
    job.problem(
      {
        es: `puede tratar de ${es}, y cambiarlos, o de otra cosa, por «${sign}»; dígalo con la opción subject: «${name}=records» la lee, y «${name}=-» la omite`,
        en: `could be about ${en}, and change them, or about something else, going by "${sign}"; say which with the option subject: "${name}=records" reads it, and "${name}=-" leaves it out`,
      },
      place,
    );
  }
  return false;
}
