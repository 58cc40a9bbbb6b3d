// Controls that narrow a list. Put them in a div of class "filters".
import { type ReactElement, type ReactNode, useEffect, useId, useState } from 'react';
import { t } from '../text/language';
import { type Choices, type ControlProps, Options } from './fields';

export interface FilterProps {
  label: string;
  value: string | null;
  onChange: (value: string) => void;
}

export function Filter(props: { label: string; children: (control: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id })}
    </div>
  );
}

export function SelectFilter({ label, value, onChange, choices }: FilterProps & { choices: Choices }): ReactElement {
  return (
    <Filter label={label}>
      {(control) => (
        <select {...control} value={value ?? ''} onChange={({ target }) => onChange(target.value)}>
          <Options choices={choices} blank={t('Todos', 'All')} />
        </select>
      )}
    </Filter>
  );
}

export function SearchFilter({ label, value, onChange }: FilterProps): ReactElement {
  return (
    <Filter label={label}>
      {(control) => (
        <input {...control} type="search" value={value ?? ''} onChange={({ target }) => onChange(target.value)} />
      )}
    </Filter>
  );
}

/** The text, once it has stopped changing. */
export function useSettled(text: string, delayMs = 250): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), delayMs);
    return () => clearTimeout(timer);
  }, [text, delayMs]);
  return settled;
}
