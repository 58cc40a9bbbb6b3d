import type { ReactElement } from 'react';
import { figure } from '../text/format';
import { t } from '../text/language';
import type { DrawnMap } from './latest-maps';

type Band = DrawnMap['legend'][number];

function rangeOf({ fromDbuVm, toDbuVm }: Band): string {
  if (fromDbuVm === null) return `< ${figure(toDbuVm)}`;
  return toDbuVm === null ? `≥ ${figure(fromDbuVm)}` : `${figure(fromDbuVm)}–${figure(toDbuVm)}`;
}

export function FieldLegend({ bands }: { bands: Band[] }): ReactElement {
  return (
    <figure className="field-legend">
      <ul>
        {bands.map((band) => (
          <li key={band.color}>
            <svg aria-hidden>
              <rect width="100%" height="100%" fill={band.color} />
            </svg>
            {rangeOf(band)}
          </li>
        ))}
      </ul>
      <figcaption>
        <small>{t('Campo en dBµV/m', 'Field in dBµV/m')}</small>
      </figcaption>
    </figure>
  );
}
