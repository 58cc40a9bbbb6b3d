import { FORMATS, ROLES, STATION_STATUSES, STUDY_STATUSES, VERDICTS } from '../../language/vocabulary';
import { LicenseKind } from '../../register/licenses/license.entity';
import { dateInBolivia } from '../../regulation/calendar';
import { legalBasisOf } from '../../regulation/rulebook';
import { Verdict } from '../../regulation/verdict';
import { audienceSection } from './audience-section';
import { facts, note, numberColumn, paragraph, type Report, type Section, table, textColumn } from './content';
import { deadlinesSection } from './deadlines-section';
import { type AnyFinding, findingsTable, waiverOf } from './findings-table';
import { day, fixed, instant, measure, NONE, place, UNDECLARED } from './format';
import { CHECK_COLUMNS, checkCells } from './interference-section';
import { licenseDetailRows } from './license-details';
import { departures, PROGRAM, REGULATION } from './method-section';
import type { LicenseReportData } from './read-license-data';
import { nameOf } from './sources';

function summarySection({ compliance, waivers }: LicenseReportData): Section {
  const verdictOf = (finding: AnyFinding): Verdict =>
    waiverOf(finding, waivers) ? Verdict.WAIVED : Verdict[finding.severity];
  const articlesWith = (wanted: Verdict): string | null => {
    const numbers = compliance.articles.filter(({ verdict }) => verdict === wanted).map(({ article }) => article);
    const others = compliance.otherFindings.filter((finding) => verdictOf(finding) === wanted);
    const bases = new Set(others.map((finding) => legalBasisOf(finding) ?? 'Método'));
    return [...(numbers.length > 0 ? [`Art. ${numbers.join(', ')}`] : []), ...bases].join('; ') || null;
  };
  return {
    title: 'Resumen',
    blocks: [
      facts(
        ...Object.values(Verdict).map((verdict): [string, string | null] => [
          VERDICTS[verdict].es,
          articlesWith(verdict),
        ]),
      ),
    ],
  };
}

function articlesSection({ compliance }: LicenseReportData): Section {
  return {
    title: 'Cumplimiento por artículo',
    blocks: [
      table(
        [numberColumn('Art.', 1), textColumn('Materia', 8), textColumn('Resultado', 3), numberColumn('Hallazgos', 2)],
        compliance.articles.map(({ article, title, verdict, findings, conflicts }) => ({
          cells: [String(article), title, VERDICTS[verdict].es, String(findings.length + conflicts.length || NONE)],
          isStressed: verdict === Verdict.VIOLATION || verdict === Verdict.INTERFERENCE,
        })),
      ),
      note(
        'Rige el resultado más grave. «No evaluado»: falta un dato o una estación, un estudio no está al día o un informe presentado en plazo espera decisión. «Interferencia» no atribuye responsabilidad.',
      ),
    ],
  };
}

function networkSections({ stations, conflicts, named }: LicenseReportData): Section[] {
  const stationColumns = [
    textColumn('Estación', 13),
    textColumn('Función', 6),
    textColumn('Estado', 7),
    textColumn('Sitio', 7.5),
    numberColumn('Antena (m)', 4.5),
    numberColumn('PER (dBk)', 4),
    textColumn('Estudio', 5.5),
  ];
  const stationRows = stations.map(({ name, role, status, location, antennaHeightM, erpDbk, studyStatus }) => ({
    cells: [
      name,
      ROLES[role].es,
      STATION_STATUSES[status].es,
      place(location),
      fixed(antennaHeightM, 1),
      fixed(erpDbk, 2),
      STUDY_STATUSES[studyStatus].es,
    ],
  }));
  const conflictRows = conflicts.map((conflict) => ({
    cells: [nameOf(named, conflict.interfererId), nameOf(named, conflict.victimId), ...checkCells(conflict)],
  }));
  return [
    { title: 'Estaciones', blocks: [table(stationColumns, stationRows, 'La licencia no tiene estaciones.')] },
    {
      title: 'Interferencias (Art. 16)',
      blocks: [
        table(
          [textColumn('Interferente', 12), textColumn('Víctima', 12), ...CHECK_COLUMNS],
          conflictRows,
          'No hay interferencias registradas.',
        ),
      ],
    },
  ];
}

function multiplexSection({ planningModel, services }: LicenseReportData): Section {
  return {
    title: 'Múltiplex (Art. 33 y 34)',
    blocks: [
      ...(planningModel === null ? [] : [paragraph(`Modelo de planificación ${planningModel}.`)]),
      table(
        [
          textColumn('Servicio', 5),
          textColumn('Formato', 3),
          numberColumn('Tasa de bits', 2),
          textColumn('Capa', 2),
          textColumn('Origen', 2),
        ],
        services.map(({ name, format, bitRateMbps, layer, providerLicenseId }) => ({
          cells: [
            name,
            FORMATS[format].es,
            measure(bitRateMbps, 'Mbit/s'),
            layer ?? UNDECLARED,
            providerLicenseId === null ? 'Operador' : 'Proveedor',
          ],
        })),
        'No hay servicios registrados.',
      ),
    ],
  };
}

function basisSection({ license, study, parameters, parameterVersion }: LicenseReportData): Section {
  const computed = study.computedAt ? `; último cálculo el ${instant(study.computedAt)}` : '';
  return {
    title: 'Base del informe',
    blocks: [
      facts(
        ['Norma', REGULATION],
        ['Estudio de la licencia', STUDY_STATUSES[study.studyStatus].es + computed],
        [
          'Versiones',
          `Revisión ${license.revision} de la licencia; parámetros ${parameterVersion}; informe de ${PROGRAM}`,
        ],
      ),
      note(
        'Los resultados se basan en los datos declarados y en cálculos, no en una inspección. El informe técnico de cada estación detalla el método, los supuestos y el terreno.',
      ),
      ...departures(parameters),
    ],
  };
}

export function licenseReport(licensed: LicenseReportData, issuedAt: Date): Report {
  const { license, licensee, findings, waivers, named, caveat } = licensed;
  const today = dateInBolivia(issuedAt);
  const identity = facts(
    ...licenseDetailRows(licensed, today),
    ['Canal', license.channel?.toString()],
    ['Canal virtual', license.virtualChannel?.toString()],
    ['Vigencia', `Del ${day(license.grantedOn)} al ${day(license.expiresOn)}`],
    ['Suspendida desde', license.suspendedOn && day(license.suspendedOn)],
    ['Revocada el', license.revokedOn && day(license.revokedOn)],
  );
  const listing = findingsTable(findings, waivers, named, ({ stationId }) =>
    stationId ? named.get(stationId)!.name : 'La licencia',
  );
  return {
    title: 'Informe de cumplimiento y plazos',
    subject: `Licencia ${license.number} · ${licensee.name}`,
    fileName: `informe-licencia-${license.id}.pdf`,
    issuedAt,
    caveat,
    sections: [
      { title: 'Identificación', blocks: [identity] },
      summarySection(licensed),
      deadlinesSection(licensed, today),
      articlesSection(licensed),
      { title: 'Hallazgos por artículo', blocks: [listing] },
      ...(license.kind === LicenseKind.VALUE_ADDED ? [] : [...networkSections(licensed), audienceSection(licensed)]),
      ...(license.kind === LicenseKind.ANALOG_BROADCASTING ? [] : [multiplexSection(licensed)]),
      basisSection(licensed),
    ],
  };
}
