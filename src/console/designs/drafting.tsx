import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { mutate } from '../api/hooks';
import { useIdempotencyKey } from '../filings/steps';
import { t } from '../text/language';
import { ActionButton } from '../ui/buttons';
import { Notice } from '../ui/states';
import { type Design, figuresAt, siteName } from './design';

const DRAFT = graphql(`
  mutation DraftNetworkDesign($input: DesignDraftInput!, $key: String!) {
    draftNetworkDesign(input: $input, idempotencyKey: $key) {
      stationFilings {
        id
      }
      scheduleFiling {
        id
      }
      scheduleNote
    }
  }
`);

type Drafts = ResultOf<typeof DRAFT>['draftNetworkDesign'];

function DraftLinks({ design, drafts }: { design: Design; drafts: Drafts }): ReactElement {
  const { stationFilings, scheduleFiling, scheduleNote } = drafts;
  return (
    <Notice tone="good">
      {t('Borradores creados. Revíselos y preséntelos en este orden:', 'Drafts made. Review and submit them in this order:')}
      <ol>
        {stationFilings.map(({ id }, index) => (
          <li key={id}>
            <Link href={`/filings/${id}`}>{siteName(design.stations[index])}</Link>
          </li>
        ))}
        {scheduleFiling && (
          <li>
            <Link href={`/filings/${scheduleFiling.id}`}>{t('Cronograma de cobertura', 'Coverage schedule')}</Link>
          </li>
        )}
      </ol>
      {scheduleNote && `${t('No se redactó el cronograma', 'No schedule was drafted')}: ${scheduleNote}.`}
    </Notice>
  );
}

interface DraftingProps {
  design: Design;
  step: number;
  isCurrent: boolean;
}

/** Turns the stations up to the chosen step into draft filings. */
export function Drafting({ design, step, isCurrent }: DraftingProps): ReactElement | null {
  const key = useIdempotencyKey();
  const [hasClosingStage, setHasClosingStage] = useState(true);
  const [drafts, setDrafts] = useState<Drafts | null>(null);
  if (drafts) return <DraftLinks design={design} drafts={drafts} />;
  if (step === 0 || !isCurrent) return null;
  const isShort = figuresAt(design, step).coveredPercent < 100;
  const draft = async (): Promise<void> => {
    const positions = design.stations.slice(0, step).map(({ position }) => position);
    const input = { designId: design.id, positions, hasClosingStage: isShort && hasClosingStage };
    setDrafts((await mutate(DRAFT, { input, key })).draftNetworkDesign);
  };
  return (
    <>
      {isShort && (
        <label className="check">
          <input type="checkbox" checked={hasClosingStage} onChange={({ target }) => setHasClosingStage(target.checked)} />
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
