import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { t } from '../text/language';
import { SelectField, TextField } from '../ui/fields';
import { Reader } from '../ui/form-reader';
import type { FormState } from '../ui/use-form';
import { patternQuery } from './inputs';
import { PatternFileField } from './pattern-file-field';
import { ELEVATION_SENSES, PATTERN_UNITS, readVerticalFile } from './values';

export function VerticalFields({ form, isInMainFile }: { form: FormState; isInMainFile: boolean }): ReactElement {
  const file = readVerticalFile(new Reader(form.values));
  const { data: parsed, error } = useQuery(patternQuery(file, 'verticalPattern'));
  const hasOwn = Boolean(file ?? (!isInMainFile && form.values.keptVerticalPattern));
  const hint = (): string => {
    if (parsed)
      return [`${parsed.verticalPoints?.length} ${t('puntos leídos', 'points read')}.`, ...parsed.notices].join(' ');
    if (!file && isInMainFile) return t('Se toma del archivo anterior.', 'It is taken from the file above.');
    if (!file && hasOwn)
      return t(
        'Conserva el que tiene. Otro archivo lo reemplaza.',
        'It keeps the one it has. Another file replaces it.',
      );
    return t('Un corte de elevación, con su inclinación eléctrica.', 'An elevation cut, with its electrical tilt.');
  };
  const removal = { label: t('Quitar el vertical', 'Remove the vertical one'), values: { keptVerticalPattern: '' } };
  return (
    <>
      <PatternFileField
        form={form}
        name="verticalPattern"
        hint={hint()}
        error={error}
        removal={hasOwn ? removal : undefined}
      />
      {file && (
        <>
          <SelectField
            form={form}
            name="verticalUnit"
            label={t('Unidad del corte', "The cut's unit")}
            choices={PATTERN_UNITS}
            isOptional
          />
          <SelectField
            form={form}
            name="verticalSense"
            label={t('Ángulos positivos', 'Positive angles')}
            choices={ELEVATION_SENSES}
            isOptional
          />
          <TextField form={form} name="verticalColumn" label={t('Columna del corte', "The cut's column")} isOptional />
        </>
      )}
    </>
  );
}
