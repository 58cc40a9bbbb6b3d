import { COUNTRIES, FILING_KINDS, FILING_STATUSES, ROLES, STATION_STATUSES, TERRAINS } from '../../language/vocabulary';
import { objectionsTo } from '../../oversight/registrations/study/registration-study';
import { TerrainBasis } from '../../radio/propagation/ground';
import { type CalendarDate, dateInBolivia } from '../../regulation/calendar';
import { Technology } from '../../regulation/channels';
import { isProtected } from '../../regulation/protection';
import { Severity } from '../../regulation/rules/rule';
import {
  type Block,
  facts,
  note,
  numberColumn,
  paragraph,
  type Report,
  type Section,
  subheading,
  table,
  textColumn,
} from './content';
import { mapSection, patternSection, radialsSection, verticalPatternSections } from './contour-sections';
import { type AnyFinding, findingsTable, waiverOf } from './findings-table';
import { day, figure, fixed, instant, margin } from './format';
import { impactSections } from './impact-section';
import { interferenceSection } from './interference-section';
import { licenseDetailRows } from './license-details';
import { methodSection } from './method-section';
import { parametersSection } from './parameters-section';
import type { FilingReportData, TechnicalReportData } from './read-technical-data';

const findingsOf = ({ study, filing }: TechnicalReportData): AnyFinding[] => [
  ...study.findings,
  ...(filing?.result.newNetworkFindings ?? []),
];

/** Why no rule was applied, so that having no findings is not read as a pass. */
function whyUnjudged({ licenseDetails, isActive }: TechnicalReportData): string | null {
  if (!licenseDetails) return 'No se evalúa: es una estación de otro país';
  return isActive ? null : 'No se evalúa: la estación cesa, cesó o su licencia terminó';
}

function replacedText({ replaced, registration: { replacedCeasedOn } }: FilingReportData): string | null {
  const when = replacedCeasedOn ? `con cese el ${day(replacedCeasedOn)}` : 'que cesa con la aprobación';
  return replaced && `${replaced.name} (n.º ${replaced.id}), ${when}. El estudio se calcula sin ella.`;
}

function identitySection({ station, licenseDetails, filing }: TechnicalReportData, today: CalendarDate): Section {
  const filed = filing?.registration;
  const decision = filed?.decidedAt && `${instant(filed.decidedAt)}, por ${filed.decidedBy}`;
  return {
    title: 'Identificación',
    blocks: [
      facts(
        ['Trámite', filed && `${filed.filingNumber}; ${FILING_KINDS[filed.kind].es.toLowerCase()}`],
        ['Estado de la solicitud', filed && FILING_STATUSES[filed.status].es],
        ['Recepción', filed?.receivedAt && instant(filed.receivedAt)],
        ['Nota del solicitante', filed?.remarks],
        ['Observaciones de la ATT', filed?.observations],
        ['Cierre del trámite', decision],
        ['Motivo', filed?.decisionReason],
        ['Estación', station.name],
        ['Función', ROLES[station.role].es],
        [filed ? 'Estado propuesto' : 'Estado', STATION_STATUSES[station.status].es],
        [
          'Inicio de operaciones',
          station.isStartUnknown ? 'Se desconoce' : station.operationsStartedOn && day(station.operationsStartedOn),
        ],
        ['Cese', station.ceasedOn && day(station.ceasedOn)],
        ['Reemplaza a', filing && replacedText(filing)],
        ['País', licenseDetails ? null : `${COUNTRIES[station.country].es} (sin licencia boliviana)`],
        ['Referencia en su país', station.foreignReference],
        ...(licenseDetails ? licenseDetailRows(licenseDetails, today) : []),
      ),
    ],
  };
}

function summarySection(technical: TechnicalReportData): Section {
  const { study, waivers, filing, isActive } = technical;
  const findings = findingsOf(technical);
  const standing = findings.filter((finding) => !waiverOf(finding, waivers));
  const count = (wanted: Severity): number => standing.filter(({ severity }) => severity === wanted).length;
  const tally =
    `Incumplimientos: ${count(Severity.VIOLATION)}; advertencias: ${count(Severity.WARNING)}; ` +
    `no evaluados: ${count(Severity.NOT_ASSESSED)}; dispensados: ${findings.length - standing.length}`;
  const conflicts = study.interference.filter(({ marginDb }) => !isProtected(marginDb));
  const interference =
    conflicts.length > 0
      ? `Verificaciones sin protección: ${conflicts.length}; peor margen: ${margin(conflicts[0].marginDb)} dB`
      : 'Ninguna con las estaciones registradas';
  const { distancesKm, areaKm2 } = study.protectedContour;
  const [nearest, farthest] = [Math.min(...distancesKm), Math.max(...distancesKm)].map((km) => fixed(km, 2));
  const isObjected = filing && objectionsTo({ ...filing.result, pendingConflicts: [] }).length > 0;
  const terrain: Block = {
    type: 'notice',
    text: `Terreno incompleto. ${TERRAINS[study.terrain].es}. Con el terreno real, los resultados pueden cambiar mucho.`,
  };
  return {
    title: 'Resumen',
    blocks: [
      ...(study.terrain === TerrainBasis.FULL ? [] : [terrain]),
      facts(
        [
          'Contorno protegido',
          `${nearest === farthest ? `A ${nearest}` : `De ${nearest} a ${farthest}`} km; ${fixed(areaKm2, 1)} km²`,
        ],
        ['Interferencia', isActive ? interference : 'No se verifica'],
        ['Hallazgos', findings.length > 0 ? tally : (whyUnjudged(technical) ?? tally)],
        [
          'Aprobarla exige justificación',
          filing && (isObjected ? 'Sí: hay un incumplimiento o interferencia nueva' : 'No'),
        ],
      ),
      ...(filing ? coverageBlocks(filing) : []),
    ],
  };
}

function coverageBlocks({ result: { coverageBefore, coverageAfter } }: FilingReportData): Block[] {
  const row = (
    name: string,
    { stationCount, coveredAreaKm2, coveredPercent }: typeof coverageAfter,
  ): { cells: string[] } => ({
    cells: [name, String(stationCount), `${fixed(coveredAreaKm2, 1)} km²`, `${figure(coveredPercent)} %`],
  });
  return [
    subheading('Cobertura actualizada del área de servicio (Art. 15)'),
    table(
      [
        textColumn('Red de la licencia', 3),
        numberColumn('Estaciones', 2),
        numberColumn('Superficie cubierta', 3),
        numberColumn('Parte del área', 2),
      ],
      [row('Sin la solicitud', coverageBefore), row('Con la solicitud aprobada', coverageAfter)],
    ),
  ];
}

const UNLICENSED_SCOPE = 'Su licencia terminó, por lo que no se le aplican los artículos técnicos de la resolución.';

function findingsSection(technical: TechnicalReportData): Section {
  const { station, waivers, neighbors } = technical;
  const unjudged = whyUnjudged(technical);
  const scope =
    station.technology === Technology.ANALOG
      ? 'Los artículos técnicos de la resolución no se aplican a una estación analógica.'
      : 'Un dato no declarado figura como no evaluado. Los plazos, la cobertura y el múltiplex se juzgan en el informe de la licencia.';
  const findings = findingsOf(technical);
  const listing = findingsTable(findings, waivers, neighbors);
  return {
    title: 'Hallazgos por artículo',
    blocks:
      unjudged && findings.length === 0
        ? [paragraph(`${unjudged}.`)]
        : [listing, note(unjudged ? UNLICENSED_SCOPE : scope)],
  };
}

export function technicalReport(technical: TechnicalReportData, issuedAt: Date): Report {
  const { id, station, filing, caveat } = technical;
  return {
    title: filing ? 'Informe técnico de solicitud' : 'Informe técnico de estación',
    subject: `${filing ? `Trámite ${filing.registration.filingNumber}` : `Estación ${id}`} · Canal ${station.channel} · ${station.name}`,
    fileName: `informe-${filing ? 'solicitud' : 'estacion'}-${id}.pdf`,
    issuedAt,
    caveat,
    sections: [
      identitySection(technical, dateInBolivia(issuedAt)),
      summarySection(technical),
      parametersSection(technical),
      patternSection(technical),
      ...verticalPatternSections(technical),
      mapSection(technical),
      radialsSection(technical),
      interferenceSection(technical),
      ...impactSections(technical),
      findingsSection(technical),
      methodSection(technical),
    ],
  };
}
