import type { ReactElement } from 'react';
import { t } from '../text/language';
import { DownloadButton } from '../ui/buttons';
import { Card } from '../ui/page';
import { Table } from '../ui/table';

const SHEETS = ['xlsx', 'csv'];
const MAPS = ['kmz', 'geojson'];

type Export = [label: string, name: string, formats: string[]];

function Exports({ title, lead, rows }: { title: string; lead: string; rows: Export[] }): ReactElement {
  return (
    <Card title={title} lead={lead}>
      <Table
        label={t(`Archivos: ${title}`, `Files: ${title}`)}
        rows={rows}
        empty={null}
        columns={[
          { heading: t('Contenido', 'Contents'), cell: ([label]) => label },
          {
            heading: t('Descargar', 'Download'),
            cell: ([label, name, formats]) => (
              <div className="actions">
                {formats.map((format) => (
                  <DownloadButton key={format} path={`/exports/${name}.${format}`} className="small">
                    <span className="visually-hidden">{label}, </span>
                    {format === 'geojson' ? 'GeoJSON' : format.toUpperCase()}
                  </DownloadButton>
                ))}
              </div>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function ExportList(): ReactElement {
  return (
    <div className="columns">
      <Exports
        title={t('Planillas', 'Spreadsheets')}
        lead={t(
          'De todo el país. Salvo las dos últimas, se pueden volver a importar.',
          'For the whole country. All but the last two can be imported back.',
        )}
        rows={[
          [t('Titulares, licencias y estaciones', 'Licensees, licences and stations'), 'records', ['xlsx']],
          [t('Titulares', 'Licensees'), 'licensees', SHEETS],
          [t('Licencias', 'Licences'), 'licenses', SHEETS],
          [t('Estaciones', 'Stations'), 'stations', SHEETS],
          [t('Estaciones extranjeras', 'Foreign stations'), 'foreign-stations', SHEETS],
          [t('Plazos', 'Deadlines'), 'deadlines', SHEETS],
          [t('Múltiplex', 'Multiplexes'), 'multiplexes', SHEETS],
          [t('Mediciones', 'Measurements'), 'measurements', SHEETS],
          [t('Hallazgos', 'Findings'), 'findings', SHEETS],
          [t('Interferencia', 'Interference'), 'interference', SHEETS],
        ]}
      />
      <Exports
        title={t('Mapas', 'Maps')}
        lead={t('KMZ para Google Earth, y GeoJSON para un SIG.', 'KMZ for Google Earth, and GeoJSON for a GIS.')}
        rows={[
          [t('Mapa completo', 'The whole map'), 'map', MAPS],
          [t('Estaciones', 'Stations'), 'stations', MAPS],
          [t('Contornos', 'Contours'), 'contours', MAPS],
          [t('Interferencia', 'Interference'), 'interference', MAPS],
        ]}
      />
    </div>
  );
}
