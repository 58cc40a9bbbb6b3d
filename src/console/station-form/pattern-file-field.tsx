import { type ReactElement, useEffect, useRef, useState } from 'react';
import { STATION_FIELDS } from '../../language/station-fields';
import { caption } from '../shared/field-text';
import { Field } from '../ui/fields';
import type { FormState } from '../ui/use-form';
import { errorsByField } from './refusals';

interface Props {
  form: FormState;
  /** The form keeps the file's name under it, and the file's text under it and `Text`. */
  name: 'pattern' | 'verticalPattern';
  hint: string;
  /** Why the registry could not read the file. */
  error: Error | null;
  /** Left out when there is nothing to remove. */
  removal?: { label: string; values: FormState['values'] };
}

export function PatternFileField({ form, name, hint, error, removal }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState<string[]>();
  const errors = { ...errorsByField(error, form.paths), ...form.errors, ...(failure && { [name]: failure }) };

  const fileName = form.values[name];
  // The form may drop the file itself, as it does for a buildable pattern.
  useEffect(() => {
    if (!fileName) input.current!.value = '';
  }, [fileName]);
  const load = async (): Promise<void> => {
    const chosen = input.current?.files?.[0];
    const text = (await chosen?.text()) ?? '';
    setFailure(undefined);
    if (chosen === input.current?.files?.[0]) form.set({ [name]: chosen?.name ?? '', [`${name}Text`]: text });
  };
  const remove = (): void => {
    input.current!.value = '';
    input.current!.focus();
    form.set({ [name]: '', [`${name}Text`]: '', ...removal?.values });
  };
  return (
    <Field form={{ ...form, errors }} name={name} label={caption(STATION_FIELDS[name])} hint={hint} isOptional isWide>
      {({ 'aria-required': _, ...control }) => (
        <div className="pattern-file">
          <input
            {...control}
            ref={input}
            type="file"
            onChange={() => void load().catch(({ message }: Error) => setFailure([message]))}
          />
          {removal && (
            <button type="button" className="small" onClick={remove}>
              {removal.label}
            </button>
          )}
        </div>
      )}
    </Field>
  );
}
