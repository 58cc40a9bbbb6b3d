import { Fragment, type ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { ConflictLine, Pin, Shape } from '../map/layers';
import type { Location } from '../map/leaflet';
import { margin } from '../text/format';
import { t } from '../text/language';
import type { Check } from './results';

export const CONTOUR = graphql(`
  fragment Contour on Contour {
    geometry
    areaKm2
    fieldDbuVm
    timePercent
  }
`);

type Contour = ResultOf<typeof CONTOUR>;

interface StudyLayersProps {
  site: Location;
  study: { protectedContour: Contour; interferingContour: Contour } | null;
  checks: readonly Check[];
}

/** One site's contours, and each of its conflicts with the other station and the worst point. */
export function StudyLayers({ site, study, checks }: StudyLayersProps): ReactElement {
  return (
    <>
      {study && <Shape kind="interfering" geometry={study.interferingContour.geometry} />}
      {study && <Shape kind="protected" geometry={study.protectedContour.geometry} />}
      {checks
        .filter(({ isProtected }) => !isProtected)
        .map(({ neighbor, direction, worstPoint, marginDb }) => (
          <Fragment key={neighbor.id + direction}>
            <ConflictLine from={direction === 'CAUSED' ? site : neighbor.location} to={worstPoint} />
            <Pin kind={neighbor.role} location={neighbor.location} name={neighbor.name} />
            <Pin
              kind="worstPoint"
              location={worstPoint}
              name={`${t('Conflicto con', 'Conflict with')} ${neighbor.name}: ${margin(marginDb)}`}
            />
          </Fragment>
        ))}
    </>
  );
}
