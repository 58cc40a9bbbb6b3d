import { Fragment, type ReactElement, useMemo, useState } from 'react';
import { useAsk } from '../api/hooks';
import type { TabProps } from '../licenses/license';
import { StationPins } from '../licenses/network';
import { Pin, Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { PlaceMarks } from '../shared/loss-places';
import { activeStations, NETWORK } from '../station-form/network';
import { t } from '../text/language';
import { Failure } from '../ui/states';
import { type Design, figuresAt, type SiteActs, siteName } from './design';
import { PatternSketch } from './pattern-sketch';

interface DesignMapProps extends TabProps {
  design: Design;
  step: number;
  acts: SiteActs | null;
}

/** The design's first `step` stations, and what they leave. */
export function DesignMap({ license: { id, serviceArea }, design, step, acts }: DesignMapProps): ReactElement {
  const present = activeStations(useAsk(NETWORK, { id }).data?.license);
  const [refusal, setRefusal] = useState<Error | null>(null);
  const { gaps, unservedPlaces } = figuresAt(design, step);
  const fit = useMemo(
    () => boundsOf(serviceArea.boundary, ...design.stations.map(({ location }) => location)),
    [serviceArea.boundary, design],
  );
  return (
    <div className="stack design-map">
      {refusal && <Failure error={refusal} />}
      <MapView
        label={t('Mapa del diseño', 'Map of the design')}
        fit={fit}
        legend={[
          'area',
          ...present.map(({ role }) => role),
          'designedSite',
          'protected',
          'gap',
          ...(design.start!.serviceAreaPeople === null ? [] : (['unservedPlace'] as const)),
        ]}
      >
        <Shape kind="area" geometry={serviceArea.boundary} />
        <Shape kind="gap" geometry={gaps} />
        <PlaceMarks places={unservedPlaces} kind="unservedPlace" />
        <StationPins stations={present} />
        {design.stations.slice(0, step).map((station) => (
          <Fragment key={station.position}>
            <Shape kind="protected" geometry={station.protectedContour.geometry} isBold={station.position === step} />
            <Pin
              kind="designedSite"
              location={station.location}
              name={siteName(station)}
              text={String(station.position)}
              onMove={acts ? (to) => void acts.move(station, to).catch(setRefusal) : undefined}
            >
              <PatternSketch pattern={station.pattern} />
            </Pin>
          </Fragment>
        ))}
      </MapView>
    </div>
  );
}
