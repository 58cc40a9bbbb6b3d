import { type PropsWithChildren, type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { download } from '../api/files';
import { t } from '../text/language';
import { ToneIcon } from './states';

type ActionProps = PropsWithChildren<{ onAct: () => Promise<unknown>; className?: string }>;

/** Runs something that needs no form, and shows its error beside itself. */
export function ActionButton({ onAct, className, children }: ActionProps): ReactElement {
  const [state, setState] = useState<'idle' | 'busy' | Error>('idle');
  const act = (): void => {
    if (state === 'busy') return;
    setState('busy');
    onAct().then(() => setState('idle'), setState);
  };
  return (
    <>
      <button type="button" className={className} aria-busy={state === 'busy'} onClick={act}>
        {children}
      </button>
      {state instanceof Error && (
        <span className="field-error" role="alert">
          <ToneIcon tone="bad" />
          {state.message}
        </span>
      )}
    </>
  );
}

export function DownloadButton({ path, ...rest }: Omit<ActionProps, 'onAct'> & { path: string }): ReactElement {
  return <ActionButton onAct={() => download(path)} {...rest} />;
}

export function Dialog({
  title,
  onClose,
  children,
}: PropsWithChildren<{ title: string; onClose: () => void }>): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <div className="heading">
        <h2 id={id}>{title}</h2>
        <button type="button" onClick={onClose}>
          {t('Cerrar', 'Close')}
        </button>
      </div>
      {children}
    </dialog>
  );
}

interface DialogButtonProps {
  label: string;
  /** The dialog's, if it differs from the label. */
  title?: string;
  className?: string;
  /** Rendered only while the dialog is open, so a form in it starts afresh. */
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, title = label, className, children }: DialogButtonProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const close = (): void => setIsOpen(false);
  return (
    <>
      <button type="button" className={className} aria-haspopup="dialog" onClick={() => setIsOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
