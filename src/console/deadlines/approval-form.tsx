import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/hooks';
import type { Filing } from '../filings/filing';
import { OtherReview } from '../filings/other-review';
import { APPROVE, useIdempotencyKey } from '../filings/steps';
import { instant } from '../text/format';
import { t } from '../text/language';
import { DownloadButton } from '../ui/buttons';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Facts } from '../ui/page';
import { Notice } from '../ui/states';
import { useForm } from '../ui/use-form';
import type { TermFiling } from './obligation';
import { inPlainWords } from './refusals';

export const approvalLabel = ({ kind }: Pick<TermFiling, 'kind'>): string =>
  kind === 'SCHEDULE' ? t('Aprobar cronograma', 'Approve schedule') : t('Confirmar cumplimiento', 'Confirm fulfilment');

export function ApprovalForm({ filing, onDone }: { filing: Filing; onDone: (filingId: string) => void }): ReactElement {
  const { id, filingNumber, license, receivedAt, documents, remarks } = filing;
  // The decision is about what was on screen when the dialog opened.
  const [revision] = useState(filing.revision);
  const key = useIdempotencyKey();
  const form = useForm({});
  const submit = form.handler(
    (read) => read.optionalText('justification'),
    (note) => mutate(APPROVE, { id, revision, note, key }).then(() => onDone(id), inPlainWords(form)),
  );
  const files = documents.map((document) => (
    <div key={document.id}>
      <DownloadButton className="link" path={document.downloadPath}>
        {document.fileName}
      </DownloadButton>
    </div>
  ));
  return (
    <>
      <Facts
        items={[
          [t('Solicitud', 'Filing'), filingNumber],
          [t('Titular', 'Licensee'), license.licensee.name],
          [t('Recibida', 'Received'), instant(receivedAt)],
          files.length > 0 && [t('Documentos', 'Documents'), files],
          remarks ? [t('Notas del titular', "The licensee's remarks"), remarks] : null,
        ]}
      />
      <OtherReview filing={filing} />
      {revision !== filing.revision && !form.isBusy && (
        <Notice tone="warning">
          {t(
            'La solicitud acaba de cambiar. Cierre este cuadro y revísela.',
            'The filing has just changed. Close this box and review it.',
          )}
        </Notice>
      )}
      <Form
        form={form}
        onSubmit={submit}
        submitLabel={approvalLabel(filing)}
        actions={
          <Link href={`/filings/${id}`}>
            {t('Observar o rechazar en la solicitud', 'Observe or reject it on its page')}
          </Link>
        }
      >
        <TextField
          form={form}
          name="justification"
          type="paragraph"
          label={t('Justificación', 'Justification')}
          hint={
            filing.kind === 'FULFILLMENT' &&
            t('Se exige si una cobertura no llega a su meta.', 'Required if coverage falls short of its target.')
          }
          isOptional
        />
      </Form>
    </>
  );
}
