// What a whole design leaves undone, and what it rests on.
import type { ReactElement } from 'react';
import { FoldedPlaces } from '../shared/loss-places';
import { ModelBasis } from '../shared/model-basis';
import { erp, figure, NONE, place } from '../text/format';
import { t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Notice } from '../ui/states';
import { Table } from '../ui/table';
import { type Design, siteName } from './design';

function Uncovered({ design }: { design: Design }): ReactElement {
  const { areaKm2, unservedPeople, causes, places } = design.uncovered!;
  return (
    <Card
      title={t('Lo que queda sin cubrir', 'What stays uncovered')}
      lead={t('Con todo el diseño', 'With the whole design')}
    >
      <Facts
        items={[
          [t('Fuera de los contornos', 'Outside the contours'), figure(areaKm2, 3, 'km²')],
          unservedPeople !== null && [t('Personas sin servicio', 'People not served'), figure(unservedPeople, 0)],
        ]}
      />
      {causes.length > 0 && (
        <Table
          label={t('Causas', 'Causes')}
          rows={causes}
          empty={null}
          columns={[
            { heading: t('Causa', 'Cause'), cell: ({ message }) => message },
            { heading: t('Área', 'Area'), isNumber: true, cell: (cause) => figure(cause.areaKm2, 3, 'km²') },
            unservedPeople !== null && {
              heading: t('Personas', 'People'),
              isNumber: true,
              cell: ({ people }) => figure(people, 0),
            },
          ]}
        />
      )}
      {places.length > 0 && (
        <FoldedPlaces summary={t('Lugares sin servicio más poblados', 'Largest unserved places')} places={places} />
      )}
    </Card>
  );
}

function Timing({ design: { timingConflicts, guardIntervalUs, stations } }: { design: Design }): ReactElement {
  const guard = figure(guardIntervalUs, 1, 'µs');
  if (timingConflicts.length === 0)
    return (
      <Notice tone="good">
        {t(
          `Con estos retardos, donde los contornos se superponen las señales llegan dentro del intervalo de guarda de ${guard} (Art. 14).`,
          `With these delays, wherever contours overlap the signals arrive within the guard interval of ${guard} (Art. 14).`,
        )}
      </Notice>
    );
  return (
    <>
      <Notice tone="warning">
        {t(
          `Pese a los retardos, estas señales llegan fuera del intervalo de guarda de ${guard} (Art. 14).`,
          `Despite the delays, these signals arrive outside the guard interval of ${guard} (Art. 14).`,
        )}
      </Notice>
      <Table
        label={t('Desfases', 'Timing left')}
        rows={timingConflicts}
        empty={null}
        columns={[
          {
            heading: t('Estaciones', 'Stations'),
            cell: ({ position, otherPosition, otherStation, worstPoint }) => (
              <>
                {siteName(stations[position - 1])} {t('y', 'and')}{' '}
                {otherPosition === null ? (otherStation?.name ?? NONE) : siteName(stations[otherPosition - 1])}
                <small>{place(worstPoint)}</small>
              </>
            ),
          },
          { heading: t('Desfase', 'Difference'), isNumber: true, cell: (row) => figure(row.differenceUs, 1, 'µs') },
          { heading: t('Área', 'Area'), isNumber: true, cell: ({ areaKm2 }) => figure(areaKm2, 1, 'km²') },
        ]}
      />
    </>
  );
}

export function Remainder({ design }: { design: Design }): ReactElement {
  const { request, candidateCount, notes, basis, populationSourceName } = design;
  return (
    <div className="columns">
      <Uncovered design={design} />
      <Card title={t('Sincronización y supuestos', 'Timing and assumptions')}>
        {design.stations.length > 0 && <Timing design={design} />}
        <Facts
          items={[
            [t('Sitios candidatos', 'Candidate sites'), figure(candidateCount, 0)],
            [t('PER máxima', 'Highest ERP'), erp(request.maxErpDbk)],
            request.maxElevationM !== null && [
              t('Cota máxima', 'Highest ground'),
              figure(request.maxElevationM, 0, 'm'),
            ],
          ]}
        />
        <small>{notes.join(' ')}</small>
        <ModelBasis basis={basis!} populationSourceName={populationSourceName ?? t('ninguna', 'none')} />
      </Card>
    </div>
  );
}
