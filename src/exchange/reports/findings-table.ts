import type { Finding, StoredFinding } from '../../analysis/studies/finding.entity';
import type { Waiver } from '../../analysis/studies/waiver.entity';
import { VERDICTS } from '../../language/vocabulary';
import { ARTICLES } from '../../regulation/articles';
import { legalBasisOf } from '../../regulation/rulebook';
import { Severity } from '../../regulation/rules/rule';
import { type Block, type Row, table, textColumn } from './content';
import { day, instant, place } from './format';
import { nameOf, type PublicStations } from './sources';

/** A filing's findings are not stored, and have no id. */
export type AnyFinding = Finding & Partial<StoredFinding>;

export function waiverOf({ id }: AnyFinding, waivers: Waiver[]): Waiver | undefined {
  return waivers.find(({ findingId }) => findingId === id);
}

/** Rules write a place as the API takes it, with decimal points. */
function withPlaces(message: string): string {
  return message.replace(/\((-\d+(?:\.\d+)?), (-\d+(?:\.\d+)?)\)/g, (_, latitude: string, longitude: string) =>
    place({ latitude: Number(latitude), longitude: Number(longitude) }),
  );
}

/** And a date as the API takes it, which the report writes as it does its own. */
const withDays = (message: string): string => message.replace(/(?<= el )\d{4}-\d{2}-\d{2}\b/g, (date) => day(date));

const rank = (finding: Finding): number => finding.article ?? (legalBasisOf(finding) ? 0 : ARTICLES.length + 1);

/** By article, with other laws' first and the method's last. `ownerOf` says whose each is, where they are not all one station's. */
export function findingsTable(
  findings: AnyFinding[],
  waivers: Waiver[],
  stations: PublicStations,
  ownerOf?: (finding: AnyFinding) => string,
): Block {
  const rows = findings
    .toSorted((a, b) => rank(a) - rank(b))
    .map((finding): Row => {
      const { article, severity, message, neighborId } = finding;
      const waiver = waiverOf(finding, waivers);
      const details = [
        withDays(withPlaces(message.es)),
        neighborId !== null && `Otra estación: ${nameOf(stations, neighborId)}.`,
        waiver && `Dispensa de ${waiver.grantedBy}, del ${instant(waiver.createdAt)}: ${waiver.reason}`,
      ];
      return {
        cells: [
          article === null ? (legalBasisOf(finding) ?? 'Método') : `Art. ${article}. ${ARTICLES[article - 1].title.es}`,
          ...(ownerOf ? [ownerOf(finding)] : []),
          VERDICTS[severity].es + (waiver ? ' (con dispensa)' : ''),
          details.filter(Boolean).join(' '),
        ],
        isStressed: severity === Severity.VIOLATION && !waiver,
      };
    });
  return table(
    [
      textColumn('Artículo', 12),
      ...(ownerOf ? [textColumn('De', 9)] : []),
      textColumn('Resultado', 8.5),
      textColumn('Hallazgo', ownerOf ? 21 : 30),
    ],
    rows,
    'Sin hallazgos.',
  );
}
