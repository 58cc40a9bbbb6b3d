import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { figure, NONE } from '../text/format';
import { say, t } from '../text/language';
import { Listing } from './import-listing';
import type { ChangedValue, ImportReport } from './send-import';

const RECORDS_PER_PAGE = 10;

const RECORD_NAMES: Partial<Record<string, Text>> = {
  licensee: { es: 'Titular', en: 'Licensee' },
  'service area': { es: 'Área de servicio', en: 'Service area' },
  license: { es: 'Licencia', en: 'Licence' },
  station: { es: 'Estación', en: 'Station' },
  'foreign station': { es: 'Estación extranjera', en: 'Foreign station' },
  municipality: { es: 'Municipio', en: 'Municipality' },
  'population set': { es: 'Conjunto de población', en: 'Population set' },
  obligation: { es: 'Plazo', en: 'Deadline' },
  multiplex: { es: 'Múltiplex', en: 'Multiplex' },
  measurement: { es: 'Medición', en: 'Measurement' },
  hold: { es: 'Retención de avisos', en: 'Hold on flags' },
};

export const recordName = (record: string): string => say(RECORD_NAMES[record] ?? { es: record, en: record });

function Values({ label, values }: { label: string; values: ChangedValue[] }): ReactElement {
  return (
    <table className="records-values" aria-label={`${t('Valores de', 'Values of')} ${label}`}>
      <thead>
        <tr>
          <th scope="col">{t('Dato', 'Field')}</th>
          <th scope="col">{t('Antes', 'Before')}</th>
          <th scope="col">{t('Después', 'After')}</th>
          <th scope="col">{t('En el archivo', 'In the file')}</th>
        </tr>
      </thead>
      <tbody>
        {values.map(({ label: name, before, after, cell, sheet, row, column }, index) => (
          <tr key={index}>
            <th scope="row">{name}</th>
            <td>{before ?? NONE}</td>
            <td>{after ?? NONE}</td>
            <td>
              {cell === undefined ? NONE : <samp>{cell}</samp>}{' '}
              <small>{[sheet, row && `${t('fila', 'row')} ${row}`, column].filter(Boolean).join(', ')}</small>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What is overwritten comes before what is new. */
export function ImportChanges({ report: { changes, unlisted } }: { report: ImportReport }): ReactElement {
  const count = figure(unlisted.values);
  return (
    <>
      <Listing
        title={t('Cambios', 'Changes')}
        rows={[
          ...changes.filter(({ action }) => action === 'changed'),
          ...changes.filter(({ action }) => action !== 'changed'),
        ]}
        unlisted={unlisted.changes}
        perPage={RECORDS_PER_PAGE}
        columns={[
          {
            heading: t('Registro', 'Record'),
            cell: ({ record, label, action }) => (
              <>
                {label}
                <small>
                  {recordName(record)}: {action === 'created' ? t('alta', 'new') : t('modificación', 'changed')}
                </small>
              </>
            ),
          },
          {
            heading: t('Valores', 'Values'),
            cell: ({ label, values }) => (values?.length ? <Values label={label} values={values} /> : NONE),
          },
        ]}
      />
      {unlisted.values > 0 && (
        <p>
          {t(`Registros que se muestran sin sus valores: ${count}.`, `Records shown without their values: ${count}.`)}
        </p>
      )}
    </>
  );
}
