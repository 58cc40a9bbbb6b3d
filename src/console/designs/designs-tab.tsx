// A licence's network designs: asking for one, waiting for it, and opening an earlier one.
import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { graphql, type ResultOf, type Schema } from '../api/graphql';
import { mutate, useAsk } from '../api/hooks';
import type { TabProps } from '../licenses/license';
import { setParameters, useParameter } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { instant } from '../text/format';
import { say, t } from '../text/language';
import { ActionButton } from '../ui/buttons';
import { Options } from '../ui/fields';
import { Filter } from '../ui/filters';
import { Card } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { askForDesign, DESIGN_REQUEST } from './design';
import { DesignForm } from './design-form';
import { DesignResult } from './design-result';

const DESIGNS = graphql(`
  query LicenseDesigns($id: ID!) {
    license(id: $id) {
      networkDesigns(first: 50) {
        nodes {
          id
          status
          requestedAt
        }
      }
    }
  }
`);

const STATE = graphql(
  `
    query DesignState($id: ID!) {
      networkDesign(id: $id) {
        id
        status
        requestedAt
        progressPercent
        failure
        isCurrent
        license {
          id
        }
        request {
          ...DesignRequest
        }
      }
    }
  `,
  [DESIGN_REQUEST],
);

const CANCEL = graphql(`
  mutation CancelNetworkDesign($id: ID!) {
    cancelNetworkDesign(id: $id) {
      id
    }
  }
`);

type State = NonNullable<ResultOf<typeof STATE>['networkDesign']>;
type Listed = Pick<State, 'id' | 'status' | 'requestedAt'>;

const STATUSES: Record<Schema<'NetworkDesignStatus'>, Text> = {
  PENDING: { es: 'en curso', en: 'under way' },
  FINISHED: { es: 'terminado', en: 'finished' },
  FAILED: { es: 'fallido', en: 'failed' },
  CANCELLED: { es: 'cancelado', en: 'cancelled' },
};

function Progress({ design, mayAsk }: { design: State; mayAsk: boolean }): ReactElement | null {
  const { id, status, progressPercent, failure, isCurrent, license, request } = design;
  if (isCurrent) return null;
  if (status === 'PENDING')
    return (
      <Notice tone="waiting">
        <div className="actions">
          {t('Buscando sitios…', 'Searching for sites…')}
          <progress max={100} value={progressPercent} aria-label={t('Avance', 'Progress')} />
          {mayAsk && <ActionButton onAct={() => mutate(CANCEL, { id })}>{t('Cancelar', 'Cancel')}</ActionButton>}
        </div>
      </Notice>
    );
  const messages = {
    FAILED: `${t('No se pudo calcular el diseño.', 'The design could not be worked out.')} ${failure}`,
    CANCELLED: t('Este diseño fue cancelado.', 'This design was cancelled.'),
    FINISHED: t(
      'Este diseño está desactualizado: cambió la licencia, una estación, el área, la población, el terreno o un parámetro.',
      'This design is out of date: the licence, a station, the area, the population, the terrain or a parameter has changed.',
    ),
  };
  return (
    <Notice tone={status === 'FAILED' ? 'bad' : 'warning'}>
      <div className="actions">
        {messages[status]}
        {mayAsk && <ActionButton onAct={() => askForDesign(license!.id, request)}>{t('Rehacer', 'Redo')}</ActionButton>}
      </div>
    </Notice>
  );
}

function Chooser({ designs, chosenId }: { designs: readonly Listed[]; chosenId: string }): ReactElement {
  const choices = designs.map(({ id, status, requestedAt }): [string, string] => [
    id,
    `${t('N.º', 'No.')} ${id} · ${instant(requestedAt)} · ${say(STATUSES[status])}`,
  ]);
  return (
    <Filter label={t('Diseño', 'Design')}>
      {(control) => (
        <select
          {...control}
          value={chosenId}
          onChange={({ target }) => setParameters({ design: target.value, step: null })}
        >
          <Options choices={choices} blank={chosenId === '' && t('Elija uno anterior…', 'Choose an earlier one…')} />
        </select>
      )}
    </Filter>
  );
}

function Designs({ license, designs }: TabProps & { designs: readonly Listed[] }): ReactElement {
  const mayAsk = useViewer().mayFile && (license.status === 'IN_FORCE' || license.status === 'SUSPENDED');
  const [wantedId, choose] = useParameter('design');
  const id = wantedId === 'new' ? '' : wantedId || (designs[0]?.id ?? '');
  const answer = useAsk(
    STATE,
    { id },
    { isEnabled: id !== '', pollsWhile: ({ networkDesign }) => networkDesign?.status === 'PENDING' },
  );
  const found = answer.data?.networkDesign;
  const design = found?.license?.id === license.id ? found : null;
  const listed = design && !designs.some((each) => each.id === design.id) ? [...designs, design] : designs;
  const none = <Empty>{t('No hay un diseño que mostrar.', 'There is no design to show.')}</Empty>;
  return (
    <>
      <Card
        title={t('Diseño de red', 'Network design')}
        lead={t(
          'Propone estaciones que cumplen los Art. 2, 8 y 16, para cubrir el área y llegar a más personas. No evalúa el acceso, la energía ni el derecho sobre el terreno.',
          'Proposes stations that keep Art. 2, 8 and 16, to cover the area and reach more people. Access, power supply and land are not judged.',
        )}
        actions={
          <div className="design-chooser">
            {listed.length > 0 && <Chooser designs={listed} chosenId={design?.id ?? ''} />}
            {mayAsk && id !== '' && <button onClick={() => choose('new')}>{t('Nuevo diseño', 'New design')}</button>}
          </div>
        }
      >
        {id !== '' && (
          <Await answer={answer}>{() => (design ? <Progress key={id} design={design} mayAsk={mayAsk} /> : none)}</Await>
        )}
        {id === '' && !mayAsk && none}
      </Card>
      {id === '' && mayAsk && <DesignForm license={license} />}
      {design?.status === 'FINISHED' && (
        <DesignResult key={id} id={id} license={license} mayAsk={mayAsk} isCurrent={design.isCurrent} />
      )}
    </>
  );
}

export function DesignsTab({ license }: TabProps): ReactElement {
  return (
    <Await answer={useAsk(DESIGNS, { id: license.id })}>
      {(data) => <Designs license={license} designs={data.license?.networkDesigns?.nodes ?? []} />}
    </Await>
  );
}
