import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Notice } from '../ui/states';
import { Table } from '../ui/table';
import { nameCell } from './network';

export const FIGURES = graphql(`
  fragment CoverageFigures on LicenseCoverage {
    stationCount
    coveredPercent
    coveredAreaKm2
    gapAreaKm2
    population {
      sourceName
      serviceAreaPeople
      coveredPeople
      coveredPercent
      basis {
        pointCount
        note
      }
    }
    contributions {
      addedAreaKm2
      addedPeople
      station {
        id
        name
        role
      }
    }
  }
`);

type Coverage = ResultOf<typeof FIGURES>;

/** The API has rounded it down, and fewer decimals would round 99.99 up to all. */
function Share({ label, percent, detail }: { label: string; percent: number | null; detail: string }): ReactElement {
  return (
    <div className="license-share" role="group" aria-label={label}>
      <h3>{label}</h3>
      <strong>{figure(percent, 3, '%')}</strong>
      {percent !== null && <progress max={100} value={percent} aria-hidden />}
      <small>{detail}</small>
    </div>
  );
}

export function Figures({ coverage, areaKm2 }: { coverage: Coverage; areaKm2: number }): ReactElement {
  const { population: people } = coverage;
  const of = t('de', 'of');
  return (
    <>
      <Share
        label={t('Área cubierta', 'Area covered')}
        percent={coverage.coveredPercent}
        detail={`${figure(coverage.coveredAreaKm2)} ${of} ${figure(areaKm2, 1, 'km²')}`}
      />
      <Share
        label={t('Población cubierta', 'People covered')}
        percent={people?.coveredPercent ?? null}
        detail={
          people && people.coveredPeople !== null
            ? `${figure(people.coveredPeople)} ${of} ${figure(people.serviceAreaPeople)} ${t('personas', 'people')}`
            : t('Los datos de población no permiten contarla.', 'The population data gives no count.')
        }
      />
      {people?.basis.note && <Notice tone="warning">{people.basis.note}</Notice>}
      <Facts
        items={[
          [t('Sin cobertura', 'Not covered'), figure(coverage.gapAreaKm2, 2, 'km²')],
          [t('Estaciones contadas', 'Stations counted'), coverage.stationCount],
        ]}
      />
      <small>
        {people &&
          `${t('Población', 'Population')}: ${people.sourceName} (${t('puntos en el área', 'points in the area')}: ${figure(people.basis.pointCount)}). `}
        {t(
          'Los contornos protegidos no consideran interferencias ni zonas de sombra.',
          'Protected contours take no account of interference or of shadow zones.',
        )}
      </small>
    </>
  );
}

export function Contributions({ rows }: { rows: Coverage['contributions'] }): ReactElement {
  return (
    <Card
      title={t('Repetidoras y gap-fillers', 'Repeaters and gap-fillers')}
      lead={t(
        'Lo que solo cada estación cubre del área de servicio.',
        'What each station alone covers of the service area.',
      )}
    >
      <Table
        label={t('Aporte de cada estación', 'What each station adds')}
        rows={rows}
        empty={t('No hay ninguna entre las estaciones contadas.', 'There is none among the stations counted.')}
        columns={[
          { heading: t('Estación', 'Station'), cell: ({ station }) => nameCell(station) },
          { heading: t('Área', 'Area'), cell: ({ addedAreaKm2 }) => figure(addedAreaKm2, 1, 'km²'), isNumber: true },
          rows.some(({ addedPeople }) => addedPeople !== null) && {
            heading: t('Personas', 'People'),
            cell: ({ addedPeople }) => figure(addedPeople),
            isNumber: true,
          },
        ]}
      />
    </Card>
  );
}
