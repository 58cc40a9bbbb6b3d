import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useEffect, useRef } from 'react';
import { STATION_FIELDS } from '../../language/station-fields';
import { caption } from '../shared/field-text';
import { figure } from '../text/format';
import { t } from '../text/language';
import { SelectField, TextField } from '../ui/fields';
import { numberText, Reader } from '../ui/form-reader';
import type { FormState } from '../ui/use-form';
import { patternQuery } from './inputs';
import { PatternFileField } from './pattern-file-field';
import { PATTERN_PLANES, PATTERN_UNITS, readPatternFile } from './values';
import { VerticalFields } from './vertical-fields';

const SENSES = {
  CLOCKWISE: { es: 'Horario', en: 'Clockwise' },
  COUNTERCLOCKWISE: { es: 'Antihorario', en: 'Counterclockwise' },
};

export function PatternFields({ form }: { form: FormState }): ReactElement {
  const file = readPatternFile(new Reader(form.values));
  const { data: parsed, error } = useQuery(patternQuery(file));
  const isDirectional = Boolean(file ?? form.values.keptPattern);
  // A file's rotation fills the field once, and may then be typed over.
  const filledFrom = useRef<string>(undefined);
  useEffect(() => {
    if (!file) filledFrom.current = undefined;
    if (!file || typeof parsed?.rotationDeg !== 'number' || filledFrom.current === file.text) return;
    filledFrom.current = file.text;
    form.set({ patternRotationDeg: numberText(parsed.rotationDeg) });
  });

  const removal = {
    label: t('Quitar el diagrama', 'Remove the pattern'),
    values: { keptPattern: '', patternRotationDeg: '' },
  };
  const hint = (): string => {
    if (parsed) {
      const gain = parsed.gainDbd === null ? '' : `, ${figure(parsed.gainDbd, 2, 'dBd')}`;
      return [
        `${parsed.points.length} ${t('puntos leídos', 'points read')}${gain}.`,
        ...parsed.notices,
        ...parsed.unread,
      ].join(' ');
    }
    if (!file && isDirectional)
      return t('Ya tiene un diagrama. Otro archivo lo reemplaza.', 'It has a pattern. Another file replaces it.');
    return t(
      'MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA o tabla de acimut y valor. Sin diagrama, es omnidireccional.',
      'MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA or a table of azimuth and value. With none, it is omnidirectional.',
    );
  };
  return (
    <>
      <PatternFileField
        form={form}
        name="pattern"
        hint={hint()}
        error={error}
        removal={isDirectional ? removal : undefined}
      />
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
          <SelectField
            form={form}
            name="patternPlane"
            label={t('Plano del archivo', "The file's plane")}
            choices={PATTERN_PLANES}
            isOptional
          />
          <TextField
            form={form}
            name="patternColumn"
            label={t('Columna del archivo', "The file's column")}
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
      <VerticalFields form={form} isInMainFile={Boolean(parsed?.verticalPoints)} />
    </>
  );
}
