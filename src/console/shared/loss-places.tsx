// Where people lose a signal to interference.
import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { Pin } from '../map/layers';
import { figure, NONE, place } from '../text/format';
import { t } from '../text/language';
import { Table } from '../ui/table';

export const PLACE = graphql(`
  fragment LossPlace on AudiencePlace {
    name
    people
    location {
      latitude
      longitude
    }
  }
`);

type Place = ResultOf<typeof PLACE>;

interface PlacesProps {
  summary: string;
  places: readonly Place[];
  cellArcsec?: number | null;
}

export function FoldedPlaces({ summary, places, cellArcsec }: PlacesProps): ReactElement {
  return (
    <details>
      <summary>
        {summary} ({places.length})
      </summary>
      <Table
        label={summary}
        rows={places}
        empty={null}
        columns={[
          { heading: t('Lugar', 'Place'), cell: ({ name }) => name ?? NONE },
          { heading: t('Coordenadas', 'Coordinates'), cell: ({ location }) => place(location) },
          { heading: t('Personas', 'People'), cell: ({ people }) => figure(people), isNumber: true },
        ]}
      />
      {cellArcsec && (
        <small>
          {t(
            `Cada lugar reúne una celda de ${cellArcsec}″, y lleva el nombre de su punto más poblado.`,
            `Each place gathers a cell of ${cellArcsec}″, and has the name of its most populous point.`,
          )}
        </small>
      )}
    </details>
  );
}

export function PlaceMarks({
  places,
  kind = 'lostPlace',
}: {
  places: readonly Place[];
  kind?: 'lostPlace' | 'unreachedPlace' | 'unservedPlace';
}): ReactElement {
  return (
    <>
      {places.map(({ name, location, people }, index) => (
        <Pin
          key={index}
          kind={kind}
          location={location}
          name={`${name ?? place(location)}: ${figure(people)} ${t('personas', 'people')}`}
        />
      ))}
    </>
  );
}
