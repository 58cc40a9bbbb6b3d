// A finished map: the chosen layer, beside its figures.
import type { Geometry } from 'geojson';
import type { ComponentProps, ReactElement } from 'react';
import { StationPins } from '../licenses/network';
import { Pin, Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { useChoiceParameter } from '../shell/address';
import { say, t } from '../text/language';
import { DownloadButton } from '../ui/buttons';
import { Options } from '../ui/fields';
import { Filter } from '../ui/filters';
import { Card } from '../ui/page';
import type { DrawnMap } from './latest-maps';
import { type Layer, LAYERS, MapPicture, picturePathOf } from './map-picture';
import { ShadowZones, useShadowZones, zoneName } from './shadow-zones';
import { BestServers, Interferers } from './station-layer';

export interface Surroundings {
  stations: ComponentProps<typeof StationPins>['stations'];
  area?: Geometry;
  /** The licence for which the viewer may file a gap-filler. */
  fillerLicenseId: string | null;
}

export function MapLayers({ map, stations, area, fillerLicenseId }: Surroundings & { map: DrawnMap }): ReactElement {
  const offered = (Object.keys(LAYERS) as Layer[]).filter((each) => each === 'shadows' || picturePathOf(map, each));
  const [wanted, chooseLayer] = useChoiceParameter('layer', LAYERS);
  const layer = wanted && offered.includes(wanted) ? wanted : 'field';
  const page = useShadowZones(map.id);
  const stationLayer = layer === 'bestServer' || layer === 'interference' ? map[layer] : null;
  const chosen = stationLayer ? undefined : page.chosen;
  // A map with no picture of its shadows still has their outlines.
  const outlined = chosen ? [chosen] : layer === 'shadows' && !map.shadowPngPath ? page.zones : [];
  const interferers = (layer === 'interference' ? (stationLayer?.legend ?? []) : [])
    .flatMap(({ station }) => station ?? [])
    .filter(({ id }) => !stations.some((own) => own.id === id));
  const [pngPath, { geoTiffPath }] = [picturePathOf(map, layer), stationLayer ?? map];
  return (
    <div className="columns">
      <Card
        title={say(LAYERS[layer])}
        actions={
          <>
            {pngPath && <DownloadButton path={pngPath}>PNG</DownloadButton>}
            {geoTiffPath && layer !== 'shadows' && <DownloadButton path={geoTiffPath}>GeoTIFF</DownloadButton>}
          </>
        }
      >
        <Filter label={t('Capa', 'Layer')}>
          {(control) => (
            <select {...control} value={layer} onChange={({ target }) => chooseLayer(target.value)}>
              <Options choices={offered.map((each): [string, string] => [each, say(LAYERS[each])])} />
            </select>
          )}
        </Filter>
        <MapPicture
          map={map}
          layer={layer}
          fit={chosen && boundsOf(chosen.geometry)}
          legend={[
            ...[...stations, ...interferers].map(({ role }) => role),
            'area',
            ...(chosen ? (['shadow', 'site'] as const) : []),
          ]}
        >
          {area && <Shape kind="area" geometry={area} />}
          {outlined.map(({ rank, geometry }) => (
            <Shape key={rank} kind="shadow" geometry={geometry} />
          ))}
          <StationPins stations={stations} />
          {interferers.map(({ id, role, location, name }) => (
            <Pin key={id} kind={role} location={location} name={name} label={name} />
          ))}
          {chosen && (
            <Pin kind="site" location={chosen.site} name={zoneName(chosen.rank)} label={zoneName(chosen.rank)} />
          )}
        </MapPicture>
      </Card>
      {!stationLayer && <ShadowZones map={map} page={page} fillerLicenseId={fillerLicenseId} />}
      {stationLayer &&
        (layer === 'bestServer' ? <BestServers layer={stationLayer} /> : <Interferers layer={stationLayer} />)}
    </div>
  );
}
