// The stations of a best-server or interference layer: as a legend, and as a table of their areas.
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Table } from '../ui/table';
import type { StationLayer } from './latest-maps';

type Entry = StationLayer['legend'][number];

const nameOf = ({ station }: Entry): string => station?.name ?? t('Otra estación', 'Another station');

function Swatch({ color }: { color: string }): ReactElement {
  return (
    <svg width={14} height={14} className="station-swatch" aria-hidden>
      <rect width="100%" height="100%" rx={3} fill={color} />
    </svg>
  );
}

export function StationLegend({ layer }: { layer: StationLayer }): ReactElement {
  return (
    <ul className="legend" aria-label={t('Colores de las estaciones', "The stations' colours")}>
      {layer.legend.map((entry) => (
        <li key={entry.rank}>
          <Swatch color={entry.color} />
          {nameOf(entry)}
        </li>
      ))}
    </ul>
  );
}

function stationCell(entry: Entry): ReactElement {
  const { station, color } = entry;
  return (
    <>
      <Swatch color={color} /> {station ? <Link href={`/stations/${station.id}`}>{station.name}</Link> : nameOf(entry)}
      {station && (
        <small>
          {t('Canal', 'Channel')} {station.channel} · {station.license?.number ?? t('Extranjera', 'Foreign')}
        </small>
      )}
    </>
  );
}

function Areas({
  layer,
  title,
  lead,
  empty,
}: {
  layer: StationLayer;
  title: string;
  lead: string;
  empty: string;
}): ReactElement {
  return (
    <Card title={title} lead={lead}>
      <Table
        label={t('Superficie por estación', 'Surface by station')}
        rows={layer.legend}
        empty={empty}
        columns={[
          { heading: t('Estación', 'Station'), cell: stationCell },
          {
            heading: t('En el área de servicio', 'In the service area'),
            isNumber: true,
            cell: ({ areaKm2 }) => figure(areaKm2, 2, 'km²'),
          },
        ]}
      />
    </Card>
  );
}

export function BestServers({ layer }: { layer: StationLayer }): ReactElement {
  return (
    <Areas
      layer={layer}
      title={t('Superficie de cada estación', "Each station's surface")}
      lead={t(
        'Donde es la más fuerte de la red y alcanza el nivel protegido.',
        "Where it is the network's strongest, and reaches the protected level.",
      )}
      empty={t('Ninguna estación alcanza el nivel protegido.', 'No station reaches the protected level.')}
    />
  );
}

export function Interferers({ layer }: { layer: StationLayer }): ReactElement {
  return (
    <Areas
      layer={layer}
      title={t('Servicio perdido por interferencia', 'Service lost to interference')}
      lead={t(
        'Donde la señal llega pero no se puede recibir, según el interferente más fuerte.',
        'Where the signal arrives but cannot be received, by the strongest interferer.',
      )}
      empty={t('La interferencia no quita servicio en este mapa.', 'Interference takes no service away on this map.')}
    />
  );
}
