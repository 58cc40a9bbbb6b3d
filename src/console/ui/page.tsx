import { type PropsWithChildren, type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { useParameter } from '../shell/address';
import { t } from '../text/language';

/** Names the tab, and tells a screen reader that the page changed. */
export function Title({ children, isHidden }: { children: string; isHidden?: boolean }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  const title = `${children} · ${t('Registro TDT', 'TDT registry')}`;
  useEffect(() => void (document.title = title), [title]);
  useEffect(() => heading.current?.focus(), []);
  return (
    <h1 ref={heading} tabIndex={-1} className={isHidden ? 'visually-hidden' : undefined}>
      {children}
    </h1>
  );
}

interface Headed extends PropsWithChildren {
  title: string;
  /** A line under the title. */
  lead?: ReactNode;
  actions?: ReactNode;
}

export function Page({ title, lead, actions, children }: Headed): ReactElement {
  return (
    <div className="page">
      <div className="heading">
        <div>
          <Title>{title}</Title>
          {lead && <div className="lead">{lead}</div>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, lead, actions, children }: Headed): ReactElement {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="heading">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <div className="lead">{lead}</div>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** Names and values. A falsy entry is left out. */
export function Facts({ items }: { items: ([string, ReactNode] | false | null | undefined)[] }): ReactElement {
  return (
    <dl className="facts">
      {items.map(
        (item) =>
          item && (
            <div key={item[0]}>
              <dt>{item[0]}</dt>
              <dd>{item[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export interface Tab {
  key: string;
  label: string;
  content: ReactNode;
}

/** The address keeps the open one, as `tab`. Only that one is rendered, and so only it loads. */
export function Tabs({ label, tabs }: { label: string; tabs: (Tab | false)[] }): ReactElement {
  const [key, setKey] = useParameter('tab');
  const offered = tabs.filter((tab) => tab !== false);
  const open = offered.find((tab) => tab.key === key) ?? offered[0];
  return (
    <>
      <nav className="tabs" aria-label={label}>
        {offered.map((tab) => (
          <button key={tab.key} aria-current={tab === open} onClick={() => setKey(tab.key)}>
            {tab.label}
          </button>
        ))}
      </nav>
      <div className="stack" key={open.key}>
        {open.content}
      </div>
    </>
  );
}
