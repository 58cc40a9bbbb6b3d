import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { graphql, type Schema } from '../api/graphql';
import { mutate } from '../api/hooks';
import { t } from '../text/language';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useForm } from '../ui/use-form';

const REQUEST_MAP = graphql(`
  mutation RequestStationMap($input: CoverageMapInput!) {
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

export function MapRequestForm({ stationId, onDone }: { stationId: string; onDone: () => void }): ReactElement {
  const form = useForm({ receiverHeightM: '10', clutter: 'RURAL' });
  const submit = form.handler(
    (read) => ({
      stationId,
      radiusKm: read.optionalNumber('radiusKm'),
      thresholdDbuVm: read.optionalNumber('thresholdDbuVm'),
      receiverHeightM: read.number('receiverHeightM'),
      clutter: read.choice('clutter', CLUTTERS),
    }),
    (input) => mutate(REQUEST_MAP, { input }).then(onDone),
  );
  return (
    <Form form={form} onSubmit={submit} submitLabel={t('Dibujar', 'Draw')}>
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
      <SelectField
        form={form}
        name="clutter"
        label={t('Entorno del receptor', "Receiver's surroundings")}
        choices={CLUTTERS}
      />
    </Form>
  );
}
