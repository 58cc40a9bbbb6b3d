import type { ReactElement } from 'react';
import { NONE } from '../text/format';
import { t } from '../text/language';
import { Badge } from '../ui/states';

export interface Line {
  label: string;
  text: string;
  /** What is compared, where the text rounds it. */
  exact?: unknown;
}

const identity = (line?: Line): string => JSON.stringify(line?.exact ?? line?.text ?? NONE);

/** Lines are matched by label, and those blank on both sides are left out. With no `before` there is one column. */
export function Comparison({ before, after }: { before: Line[] | null; after: Line[] }): ReactElement {
  const rows = [...new Set([...after, ...(before ?? [])].map(({ label }) => label))]
    .map((label) => {
      const [old, filed] = [before, after].map((lines) => lines?.find((line) => line.label === label));
      return {
        label,
        old: old?.text ?? NONE,
        filed: filed?.text ?? NONE,
        isChanged: before !== null && identity(old) !== identity(filed),
      };
    })
    .filter(({ old, filed }) => old !== NONE || filed !== NONE);
  return (
    <table className="comparison" aria-label={t('Lo solicitado', 'What is filed')}>
      <thead>
        <tr>
          <th scope="col">{t('Dato', 'Item')}</th>
          {before && <th scope="col">{t('Antes', 'Before')}</th>}
          <th scope="col">{before ? t('Después', 'After') : t('Solicitado', 'Filed')}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, old, filed, isChanged }) => (
          <tr key={label} className={isChanged ? 'changed' : undefined}>
            <th scope="row">
              {label} {isChanged && <Badge tone="warning">{t('Cambia', 'Changes')}</Badge>}
            </th>
            {before && <td>{old}</td>}
            <td>{filed}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
