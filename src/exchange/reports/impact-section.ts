// Whom a filing hurts, by the second answer: it stands beside the legal checks.
import type { ChangeImpact, NeighborLoss } from '../../analysis/impact/change-impact';
import { type InterferenceCheck, InterferenceDirection } from '../../analysis/studies/interference-case.entity';
import { basisBlocks, placeBlocks } from './audience-section';
import {
  type Block,
  facts,
  note,
  numberColumn,
  paragraph,
  type Section,
  subheading,
  table,
  textColumn,
} from './content';
import { count, figure } from './format';
import type { FilingReportData, TechnicalReportData } from './read-technical-data';

const UNCOUNTED = 'Sin contar';

const people = (value: number | null): string => (value === null ? UNCOUNTED : count(value));
const share = ({ newLossPercent }: NeighborLoss): string => `${figure(newLossPercent, 2)}\u00a0%`;

/** Counts that are behind are not put beside checks that are current. */
export function currentImpactOf({ filing }: TechnicalReportData): ChangeImpact | null {
  return filing?.impact?.isCurrent && filing.impact.neighbors ? filing.impact : null;
}

export function peopleCell(
  { direction, neighborId }: InterferenceCheck,
  impact: ChangeImpact,
  { neighbors }: TechnicalReportData,
): string {
  if (direction === InterferenceDirection.SUFFERED) {
    if (!impact.sufferedLosses) return UNCOUNTED;
    return count(impact.sufferedLosses.find(({ interfererId }) => interfererId === neighborId)?.people ?? 0);
  }
  const licenseId = neighbors.get(neighborId)?.licenseId;
  if (!licenseId || impact.uncountedLicenseIds!.includes(licenseId)) return UNCOUNTED;
  const loss = impact.neighbors!.find((each) => each.licenseId === licenseId);
  return loss?.newLossPeople ? `${count(loss.newLossPeople)} (${share(loss)})` : '0';
}

export const PEOPLE_NOTE = note(
  '«Personas», según UIT-R P.1812: en el sentido «causada», la pérdida nueva de toda la licencia vecina; en «sufrida», ' +
    'las que la licencia propia alcanza y no sirve, con esa estación como peor interferente. No se cuentan fuera de Bolivia ni donde faltan datos de población.',
);

function neighborBlocks(
  { neighbors, warningPercent, uncountedLicenseIds }: ChangeImpact,
  filing: FilingReportData,
): Block[] {
  const numberOf = ({ licenseId }: NeighborLoss): string => filing.licenseNumbers.get(licenseId)!;
  const limit = `${figure(warningPercent!)}\u00a0%`;
  const columns = [
    textColumn('Licencia vecina', 5),
    numberColumn('Servidas antes', 3),
    numberColumn('Pérdida nueva', 3),
    numberColumn('Proporción', 2.5),
    numberColumn('Recupera', 2.5),
    textColumn('Aviso', 3.5),
  ];
  const rows = neighbors!.map((loss) => ({
    cells: [
      numberOf(loss),
      count(loss.servedBeforePeople),
      count(loss.newLossPeople),
      share(loss),
      count(loss.gainedPeople),
      loss.isAboveWarning ? `Supera el ${limit}` : '',
    ],
    isStressed: loss.isAboveWarning,
  }));
  return [
    table(columns, rows, 'Ninguna otra licencia pierde ni gana personas.'),
    note(
      'La pérdida nueva son las personas que la vecina servía y deja de servir; las ya perdidas no se cuentan otra vez. ' +
        `Superar el ${limit} es un aviso para la ATT, y no un hallazgo.`,
    ),
    ...(uncountedLicenseIds!.length > 0
      ? [
          note(
            `Licencias vecinas sin contar, por no haber datos de población en su área: ${uncountedLicenseIds!.length}.`,
          ),
        ]
      : []),
    ...neighbors!.flatMap((loss) =>
      loss.places.length > 0
        ? [
            subheading(`Dónde pierde más la licencia ${numberOf(loss)}`),
            ...placeBlocks(loss.places, loss.placeCellArcsec),
          ]
        : [],
    ),
  ];
}

export function impactSections({ filing }: TechnicalReportData): Section[] {
  if (!filing?.impact) return [];
  const { impact } = filing;
  const title = 'A quién afecta (informativo)';
  if (!impact.basis) return [{ title, blocks: [paragraph(impact.note!.es)] }];
  const blocks: Block[] = [
    ...(impact.note ? [{ type: 'notice', text: impact.note.es } as const] : []),
    facts(
      ['Personas servidas sin la solicitud', people(impact.servedBeforePeople)],
      ['Con la solicitud aprobada', people(impact.servedAfterPeople)],
      ['Personas que gana', people(impact.gainedPeople)],
      ['Personas que pierde', people(impact.lostPeople)],
    ),
    ...neighborBlocks(impact, filing),
    ...basisBlocks(impact.basis, impact.populationSourceName),
  ];
  return [{ title, blocks }];
}
