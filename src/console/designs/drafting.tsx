import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { mutate, useAsk } from '../api/hooks';
import { useIdempotencyKey } from '../filings/steps';
import { FilingBadge } from '../shared/statuses';
import { t } from '../text/language';
import { ActionButton } from '../ui/buttons';
import { Await, Notice } from '../ui/states';
import { type Design, figuresAt } from './design';

const DRAFT = graphql(`
  mutation DraftNetworkDesign($input: DesignDraftInput!, $key: String!) {
    draftNetworkDesign(input: $input, idempotencyKey: $key) {
      scheduleNote
    }
  }
`);

const DRAFTS = graphql(`
  query DesignDrafts($id: ID!) {
    networkDesign(id: $id) {
      latestDraft {
        stationFilings {
          id
          status
          proposedStation {
            name
          }
        }
        scheduleFiling {
          id
          status
        }
        scheduleNote
      }
    }
  }
`);

type Drafts = NonNullable<NonNullable<ResultOf<typeof DRAFTS>['networkDesign']>['latestDraft']>;

function DraftLinks({ drafts: { stationFilings, scheduleFiling, scheduleNote } }: { drafts: Drafts }): ReactElement {
  const links = [
    ...stationFilings.map((filing) => ({ ...filing, name: filing.proposedStation?.name })),
    ...(scheduleFiling ? [{ ...scheduleFiling, name: t('Cronograma de cobertura', 'Coverage schedule') }] : []),
  ];
  return (
    <Notice tone="neutral">
      {t(
        'Solicitudes de este diseño. Complételas y preséntelas en este orden:',
        "This design's filings. Complete and submit them in this order:",
      )}
      <ol className="design-drafts">
        {links.map(({ id, name, status }) => (
          <li key={id}>
            <Link href={`/filings/${id}`}>{name}</Link> <FilingBadge status={status} />
          </li>
        ))}
      </ol>
      {scheduleNote && `${t('No se redactó el cronograma', 'No schedule was drafted')}: ${scheduleNote}.`}
    </Notice>
  );
}

interface DraftingProps {
  design: Design;
  step: number;
}

function DraftButton({ design, step }: DraftingProps): ReactElement {
  const key = useIdempotencyKey();
  const [hasClosingStage, setHasClosingStage] = useState(true);
  const isShort = figuresAt(design, step).coveredPercent < 100;
  const draft = async (): Promise<void> => {
    const positions = design.stations.slice(0, step).map(({ position }) => position);
    const input = { designId: design.id, positions, hasClosingStage: isShort && hasClosingStage };
    await mutate(DRAFT, { input, key });
  };
  return (
    <>
      {isShort && (
        <label className="check">
          <input
            type="checkbox"
            checked={hasClosingStage}
            onChange={({ target }) => setHasClosingStage(target.checked)}
          />
          {t(
            'Prometer el resto del área en una etapa final, pues el cronograma debe llegar al 100 %',
            'Promise the rest of the area in a closing stage, since the schedule must reach 100 %',
          )}
        </label>
      )}
      <div className="actions">
        <ActionButton className="primary" onAct={draft}>
          {t(`Crear borradores hasta el sitio ${step}`, `Draft filings up to site ${step}`)}
        </ActionButton>
      </div>
    </>
  );
}

/** The filings that were drafted from a design or, while none is open, the way to draft those up to the chosen step. */
export function Drafting({ design, step, mayDraft }: DraftingProps & { mayDraft: boolean }): ReactElement {
  return (
    <Await answer={useAsk(DRAFTS, { id: design.id })}>
      {({ networkDesign }) => {
        const drafts = networkDesign?.latestDraft;
        const isOpen = drafts?.stationFilings.some(({ status }) => status !== 'WITHDRAWN' && status !== 'REJECTED');
        return (
          <>
            {drafts && <DraftLinks drafts={drafts} />}
            {mayDraft && step > 0 && !isOpen && <DraftButton design={design} step={step} />}
          </>
        );
      }}
    </Await>
  );
}
