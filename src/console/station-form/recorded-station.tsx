import type { ReactElement, ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { STATION_FACTS, type StationFacts } from '../shared/station-facts';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { Await, Empty } from '../ui/states';
import { AwaitFresh } from './await-fresh';

export type RecordedStation = StationFacts & { id: string; revision: number; licenseId: string };

const HOLDER = graphql(`
  query StationFormHolder($id: ID!) {
    station(id: $id) {
      license {
        id
        licensee {
          id
        }
      }
    }
  }
`);
const STATION = graphql(
  `
    query StationFormRecord($id: ID!) {
      station(id: $id) {
        id
        revision
        ...StationFacts
      }
    }
  `,
  [STATION_FACTS],
);

/** Loads a station to be changed. Whose it is comes first, since a neighbour's declarations may not be asked for. */
export function WithStation({
  id,
  children,
}: {
  id: string;
  children: (station: RecordedStation) => ReactNode;
}): ReactElement {
  const viewer = useViewer();
  const holder = useAsk(HOLDER, { id }, { keepsPrevious: true });
  const license = holder.data?.station?.license;
  const isOwn = Boolean(license) && viewer.seesPrivate(license?.licensee.id);
  const record = useAsk(STATION, { id }, { isEnabled: isOwn, keepsPrevious: true });
  const missing = (
    <Empty>
      {t(
        'La estación no existe, o usted no puede modificarla aquí.',
        'There is no such station, or you cannot change it here.',
      )}
    </Empty>
  );
  if (!license || !isOwn) return <Await answer={holder}>{() => missing}</Await>;
  return (
    <AwaitFresh answer={record}>
      {({ station }) => (station ? children({ ...station, licenseId: license.id }) : missing)}
    </AwaitFresh>
  );
}
