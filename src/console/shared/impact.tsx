// Whom a change hurts, whether previewed or filed.
import type { ReactElement, ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { figure, NONE } from '../text/format';
import { t } from '../text/language';
import { Facts } from '../ui/page';
import { Badge, Notice } from '../ui/states';
import { Table } from '../ui/table';
import { FoldedPlaces, PLACE } from './loss-places';
import { MODEL_BASIS, ModelBasis } from './model-basis';
import type { Check } from './results';

export const IMPACT = graphql(
  `
    fragment Impact on ChangeImpact {
      note
      populationSourceName
      warningPercent
      servedBeforePeople
      servedAfterPeople
      gainedPeople
      lostPeople
      uncountedLicenseIds
      basis {
        ...ModelBasis
      }
      sufferedLosses {
        people
        interferer {
          id
        }
      }
      neighbors {
        servedBeforePeople
        newLossPeople
        newLossPercent
        gainedPeople
        isAboveWarning
        license {
          id
          number
          channel
          licensee {
            name
          }
        }
        placeCellArcsec @include(if: $isStaff)
        places @include(if: $isStaff) {
          ...LossPlace
        }
      }
    }
  `,
  [MODEL_BASIS, PLACE],
);

export type Impact = ResultOf<typeof IMPACT>;
type NeighborLoss = NonNullable<Impact['neighbors']>[number];

function Share({ loss: { newLossPercent, isAboveWarning } }: { loss: NeighborLoss }): ReactElement {
  const share = figure(newLossPercent, 2, '%');
  return isAboveWarning ? <Badge tone="warning">{share}</Badge> : <>{share}</>;
}

function Uncounted({ why }: { why: string }): ReactElement {
  return (
    <>
      {NONE}
      <small>{why}</small>
    </>
  );
}

/** For `ChecksTable`. Undefined while nobody has been counted. */
export function peopleAffected(impact: Impact | null | undefined): ((check: Check) => ReactNode) | undefined {
  const { neighbors, sufferedLosses, uncountedLicenseIds } = impact ?? {};
  if (!neighbors) return undefined;
  return function peopleOf({ direction, neighbor }) {
    const noData = <Uncounted why={t('sin datos de población', 'no population data')} />;
    if (direction === 'SUFFERED') {
      if (!sufferedLosses) return noData;
      return (
        <>
          {figure(sufferedLosses.find(({ interferer }) => interferer.id === neighbor.id)?.people ?? 0)}
          <small>{t('sin servicio en la licencia propia', 'not served in its own licence')}</small>
        </>
      );
    }
    const loss = neighbors.find(({ license }) => license.id === neighbor.license?.id);
    if (!neighbor.license)
      return <Uncounted why={t('no se cuentan fuera de Bolivia', 'not counted outside Bolivia')} />;
    if (uncountedLicenseIds?.includes(neighbor.license.id)) return noData;
    return (
      <>
        {figure(loss?.newLossPeople ?? 0)}{' '}
        {loss && loss.newLossPeople > 0 && (
          <>
            · <Share loss={loss} />
          </>
        )}
        <small>{t('pérdida nueva de la licencia vecina', "new loss of the neighbour's licence")}</small>
      </>
    );
  };
}

function NeighborsTable({ rows }: { rows: NeighborLoss[] }): ReactElement {
  return (
    <Table
      label={t('Pérdida nueva de cada licencia vecina', 'New loss of each neighbouring licence')}
      rows={rows}
      empty={t('Ninguna otra licencia pierde ni gana personas.', 'No other licence loses or gains people.')}
      columns={[
        {
          heading: t('Licencia vecina', 'Neighbouring licence'),
          cell: ({ license: { number, licensee, channel } }) => (
            <>
              {number}
              <small>
                {licensee.name} · {t('Canal', 'Channel')} {channel}
              </small>
            </>
          ),
        },
        {
          heading: t('Servidas antes', 'Served before'),
          cell: (loss) => figure(loss.servedBeforePeople),
          isNumber: true,
        },
        { heading: t('Pérdida nueva', 'New loss'), cell: (loss) => figure(loss.newLossPeople), isNumber: true },
        { heading: t('Proporción', 'Share'), cell: (loss) => <Share loss={loss} />, isNumber: true },
        { heading: t('Recupera', 'Regains'), cell: (loss) => figure(loss.gainedPeople), isNumber: true },
      ]}
    />
  );
}

export function ImpactFigures({ impact }: { impact: Impact }): ReactElement {
  const { neighbors, basis, note } = impact;
  if (!neighbors || !basis) return <Notice tone="neutral">{note}</Notice>;
  const uncounted = impact.uncountedLicenseIds?.length ?? 0;
  const warned = neighbors.filter(({ isAboveWarning }) => isAboveWarning).map(({ license }) => license.number);
  const limit = figure(impact.warningPercent, 2, '%');
  return (
    <>
      {warned.length > 0 && (
        <Notice tone="warning">
          {t(
            `La pérdida nueva supera el ${limit} en: ${warned.join(', ')}. Es un aviso, y no un hallazgo.`,
            `The new loss is above ${limit} for: ${warned.join(', ')}. This is a warning, and no finding.`,
          )}
        </Notice>
      )}
      <Facts
        items={[
          [
            t('Servidas, antes y después', 'Served, before and after'),
            `${figure(impact.servedBeforePeople)} → ${figure(impact.servedAfterPeople)}`,
          ],
          [t('Personas que gana', 'People gained'), figure(impact.gainedPeople)],
          [t('Personas que pierde', 'People lost'), figure(impact.lostPeople)],
        ]}
      />
      <NeighborsTable rows={neighbors} />
      {uncounted > 0 && (
        <small>
          {t(
            'Licencias vecinas sin contar, por no haber datos de población en su área',
            'Neighbouring licences not counted, for lack of population data in their area',
          )}
          : {uncounted}.
        </small>
      )}
      {neighbors.map(
        ({ license, places, placeCellArcsec }) =>
          places &&
          places.length > 0 && (
            <FoldedPlaces
              key={license.id}
              summary={`${t('Lugares que pierde', 'Places lost by')} ${license.number}`}
              places={places}
              cellArcsec={placeCellArcsec}
            />
          ),
      )}
      <ModelBasis basis={basis} populationSourceName={impact.populationSourceName} />
    </>
  );
}
