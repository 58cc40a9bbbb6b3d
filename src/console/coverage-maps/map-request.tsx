import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { graphql, type Schema } from '../api/graphql';
import { mutate } from '../api/hooks';
import { t } from '../text/language';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useForm } from '../ui/use-form';
import type { Mapped } from './latest-maps';

const REQUEST_MAP = graphql(`
  mutation RequestCoverageMap($input: CoverageMapInput!) {
    requestCoverageMap(input: $input) {
      id
    }
  }
`);

export const CLUTTERS: Record<Schema<'Clutter'>, Text> = {
  RURAL: { es: 'Rural', en: 'Rural' },
  SUBURBAN: { es: 'Suburbano', en: 'Suburban' },
  URBAN: { es: 'Urbano', en: 'Urban' },
  DENSE_URBAN: { es: 'Urbano denso', en: 'Dense urban' },
};

export const MODELS: Record<Schema<'PropagationModel'>, Text> = {
  P1812: { es: 'UIT-R P.1812, sobre todo el perfil', en: 'ITU-R P.1812, over the whole profile' },
  P1546: { es: 'UIT-R P.1546, curvas corregidas', en: 'ITU-R P.1546, corrected curves' },
};

export function MapRequestForm({ mapped, onDone }: { mapped: Mapped; onDone: () => void }): ReactElement {
  const form = useForm({ model: 'P1812', receiverHeightM: '10', clutter: 'RURAL' });
  const takesClutter = form.values.model === 'P1546';
  const submit = form.handler(
    (read) => ({
      ...mapped,
      model: read.choice('model', MODELS),
      radiusKm: read.optionalNumber('radiusKm'),
      thresholdDbuVm: read.optionalNumber('thresholdDbuVm'),
      receiverHeightM: read.number('receiverHeightM'),
      clutter: takesClutter ? read.choice('clutter', CLUTTERS) : null,
    }),
    (input) => mutate(REQUEST_MAP, { input }).then(onDone),
  );
  return (
    <Form form={form} onSubmit={submit} submitLabel={t('Dibujar', 'Draw')}>
      <SelectField form={form} name="model" label={t('Modelo', 'Model')} choices={MODELS} isWide />
      <TextField
        form={form}
        name="radiusKm"
        type="number"
        isOptional
        label={t('Radio, en km', 'Radius, in km')}
        hint={t(
          'De 1 a 100. Si no lo indica, abarca el área de servicio.',
          'From 1 to 100. Unless given, it spans the service area.',
        )}
      />
      <TextField
        form={form}
        name="thresholdDbuVm"
        type="number"
        isOptional
        label={t('Umbral, en dBµV/m', 'Threshold, in dBµV/m')}
        hint={t(
          'Un campo menor es sombra. Si no lo indica, el del contorno protegido.',
          "A weaker field is shadow. Unless given, the protected contour's.",
        )}
      />
      <TextField
        form={form}
        name="receiverHeightM"
        type="number"
        label={t('Altura del receptor, en m', "Receiver's height, in m")}
      />
      {takesClutter && (
        <SelectField
          form={form}
          name="clutter"
          label={t('Entorno del receptor', "Receiver's surroundings")}
          choices={CLUTTERS}
        />
      )}
    </Form>
  );
}
