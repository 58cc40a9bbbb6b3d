import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useRef, useState } from 'react';
import { STATION_FIELDS } from '../../language/station-fields';
import { caption } from '../shared/field-text';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Field, SelectField, TextField } from '../ui/fields';
import { Reader } from '../ui/form-reader';
import type { FormState } from '../ui/use-form';
import { patternQuery } from './inputs';
import { errorsByField } from './refusals';
import { PATTERN_UNITS, readPatternFile } from './values';

const SENSES = {
  CLOCKWISE: { es: 'Horario', en: 'Clockwise' },
  COUNTERCLOCKWISE: { es: 'Antihorario', en: 'Counterclockwise' },
};

export function PatternFields({ form }: { form: FormState }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState<string[]>();
  const file = readPatternFile(new Reader(form.values));
  const { data: parsed, error } = useQuery(patternQuery(file));
  const isDirectional = Boolean(file ?? form.values.keptPattern);
  const errors = { ...errorsByField(error, form.paths), ...form.errors, ...(failure && { pattern: failure }) };

  const load = async (): Promise<void> => {
    const chosen = input.current?.files?.[0];
    const patternText = (await chosen?.text()) ?? '';
    setFailure(undefined);
    if (chosen === input.current?.files?.[0]) form.set({ pattern: chosen?.name ?? '', patternText });
  };
  const remove = (): void => {
    input.current!.value = '';
    input.current!.focus();
    form.set({ pattern: '', patternText: '', keptPattern: '', patternRotationDeg: '' });
  };
  const hint = (): string => {
    if (parsed) {
      const gain = parsed.gainDbd === null ? '' : `, ${figure(parsed.gainDbd, 2, 'dBd')}`;
      return [`${parsed.points.length} ${t('puntos leídos', 'points read')}${gain}.`, ...parsed.notices].join(' ');
    }
    if (!file && isDirectional)
      return t('Ya tiene un diagrama. Otro archivo lo reemplaza.', 'It has a pattern. Another file replaces it.');
    return t(
      'MSI Planet, Radio Mobile o tabla de acimut y valor. Sin diagrama, es omnidireccional.',
      'MSI Planet, Radio Mobile or a table of azimuth and value. With none, it is omnidirectional.',
    );
  };
  return (
    <>
      <Field
        form={{ ...form, errors }}
        name="pattern"
        label={caption(STATION_FIELDS.pattern)}
        hint={hint()}
        isOptional
        isWide
      >
        {({ 'aria-required': _, ...control }) => (
          <div className="pattern-file">
            <input
              {...control}
              ref={input}
              type="file"
              onChange={() => void load().catch(({ message }: Error) => setFailure([message]))}
            />
            {isDirectional && (
              <button type="button" className="small" onClick={remove}>
                {t('Quitar el diagrama', 'Remove the pattern')}
              </button>
            )}
          </div>
        )}
      </Field>
      {file && (
        <>
          <SelectField
            form={form}
            name="patternUnit"
            label={t('Unidad del archivo', "The file's unit")}
            choices={PATTERN_UNITS}
            isOptional
          />
          <SelectField
            form={form}
            name="patternSense"
            label={t('Sentido de los acimuts', 'Sense of the azimuths')}
            choices={SENSES}
            isOptional
          />
        </>
      )}
      {isDirectional && (
        <TextField
          form={form}
          name="patternRotationDeg"
          type="number"
          label={caption(STATION_FIELDS.patternRotationDeg)}
          hint={t('Del norte, en sentido horario.', 'Clockwise from north.')}
          isOptional
        />
      )}
    </>
  );
}
