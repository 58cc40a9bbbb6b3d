// The dialogs belong to the page and not to a row, since a row may leave its list while its dialog is open.
import {
  createContext,
  type PropsWithChildren,
  type ReactElement,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import { Link } from 'wouter';
import { useAsk } from '../api/hooks';
import { FILING, type Filing } from '../filings/filing';
import { t } from '../text/language';
import { Dialog } from '../ui/buttons';
import { Await, Notice } from '../ui/states';
import { ApprovalForm } from './approval-form';
import type { Obligation, Subject, TermFiling } from './obligation';
import { ReportForm } from './report-form';
import { ScheduleForm } from './schedule-form';

export type Act =
  | { step: 'schedule'; subject: Subject; filing?: TermFiling }
  | { step: 'report'; subject: Obligation; filing?: TermFiling }
  | { step: 'approve'; filing: TermFiling };

type Begun = Act & { title: string };
type Outcome = { filingId: string; isApproved: boolean };
type ActProps = { act: Act; onDone: (filingId: string) => void };

const Begin = createContext<(act: Begun) => void>(() => undefined);

/** `about` names the obligation, which tells one row's button from the next. */
export function ActButton({ act, label, about }: { act: Act; label: string; about: string }): ReactElement {
  const begin = useContext(Begin);
  const title = `${label}: ${about}`;
  return (
    <button
      type="button"
      className={act.step === 'approve' ? 'small primary' : 'small'}
      aria-haspopup="dialog"
      aria-label={title}
      onClick={() => begin({ ...act, title })}
    >
      {label}
    </button>
  );
}

function ActForm({ act, saved, onDone }: ActProps & { saved?: Filing }): ReactElement {
  if (act.step === 'approve') return <ApprovalForm filing={saved!} onDone={onDone} />;
  const rest = { corrected: saved && { ...act.filing!, ...saved }, onDone };
  return (
    <>
      {saved?.observations && (
        <Notice tone="warning">
          {t('Observaciones de la ATT', "ATT's observations")}: {saved.observations}
        </Notice>
      )}
      {act.step === 'schedule' ? (
        <ScheduleForm subject={act.subject} {...rest} />
      ) : (
        <ReportForm subject={act.subject} {...rest} />
      )}
    </>
  );
}

function SavedActForm({ id, ...rest }: ActProps & { id: string }): ReactElement {
  const answer = useAsk(FILING, { id });
  // A form keeps the revision that it starts with, so it must not start from the cache.
  const fresh = answer.isFetchedAfterMount ? answer : ({ ...answer, data: undefined } as typeof answer);
  return (
    <Await answer={fresh}>{({ registration }) => registration && <ActForm saved={registration} {...rest} />}</Await>
  );
}

function Receipt({ filingId, isApproved, onClose }: Outcome & { onClose: () => void }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The button that opened the dialog may be gone.
    if (document.activeElement === document.body) element.current?.focus();
  }, []);
  return (
    <div ref={element} className="deadlines-receipt" tabIndex={-1}>
      <Notice tone="good">
        <div className="actions">
          {isApproved
            ? t('La solicitud quedó aprobada.', 'The filing is approved.')
            : t(
                'La solicitud se presentó y espera la decisión de la ATT.',
                "The filing is submitted and awaits ATT's decision.",
              )}
          <Link href={`/filings/${filingId}`}>{t('Ver la solicitud', 'See the filing')}</Link>
          <button type="button" className="link" onClick={onClose}>
            {t('Ocultar', 'Hide')}
          </button>
        </div>
      </Notice>
    </div>
  );
}

/** Opens the dialog of any `ActButton` inside it, and says how it ended. */
export function Acts({ children }: PropsWithChildren): ReactElement {
  const [act, setAct] = useState<Begun | null>(null);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const begin = (next: Begun): void => {
    setOutcome(null);
    setAct(next);
  };
  const onDone = (filingId: string): void => {
    setOutcome({ filingId, isApproved: act?.step === 'approve' });
    // Another dialog may have been opened while this one's answer was on its way.
    setAct((open) => (open === act ? null : open));
  };
  return (
    <Begin.Provider value={begin}>
      {children}
      {act && (
        <Dialog title={act.title} onClose={() => setAct(null)}>
          {act.filing ? (
            <SavedActForm id={act.filing.id} act={act} onDone={onDone} />
          ) : (
            <ActForm act={act} onDone={onDone} />
          )}
        </Dialog>
      )}
      {outcome && <Receipt {...outcome} onClose={() => setOutcome(null)} />}
    </Begin.Provider>
  );
}
