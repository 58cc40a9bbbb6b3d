import { type ReactElement, useState } from 'react';
import { useUploads } from '../filings/attachments';
import { useSending } from '../filings/steps';
import { day } from '../text/format';
import { t } from '../text/language';
import { FileField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useForm } from '../ui/use-form';
import { isUnmet, milestoneName, type Obligation } from './obligation';
import { inPlainWords } from './refusals';
import type { TermFormProps } from './schedule-form';

const WHOLE = 'whole';

export function ReportForm({ subject, corrected, onDone }: TermFormProps<Obligation>): ReactElement {
  const milestones = subject.milestones.filter((one) => isUnmet(one) || one.id === corrected?.milestone?.id);
  const form = useForm({
    // With milestones there is no default, lest one step be reported as the whole.
    milestoneId: corrected?.milestone?.id ?? (corrected || milestones.length === 0 ? WHOLE : ''),
    fulfilledOn: corrected?.fulfilledOn ?? '',
    remarks: corrected?.remarks ?? '',
  });
  const [files, setFiles] = useState<File[]>([]);
  const upload = useUploads();
  const send = useSending(corrected);
  const kept = corrected?.documents ?? [];
  const keptNames = kept.map(({ fileName }) => fileName).join(', ');
  const submit = form.handler(
    (read) => {
      if (files.length + kept.length === 0)
        read.refuse('documentIds', t('adjunte al menos un documento', 'attach at least one document'));
      const met = read.text('milestoneId');
      const fulfilledOn = read.text('fulfilledOn');
      return {
        fulfillment: { obligationId: subject.id, milestoneId: met === WHOLE ? null : met, fulfilledOn },
        remarks: read.optionalText('remarks'),
      };
    },
    async (input) => {
      const added = await upload(files, 'documentIds', 'EVIDENCE', subject.license.id);
      const documentIds = [...kept.map(({ id }) => id), ...added];
      await send({ ...input, documentIds }, true).then(onDone, inPlainWords(form));
    },
  );
  return (
    <Form form={form} onSubmit={submit} submitLabel={t('Presentar', 'Submit')}>
      <SelectField
        form={form}
        name="milestoneId"
        isWide
        label={t('Qué se cumplió', 'What was met')}
        choices={[
          [WHOLE, t('Toda la obligación', 'The whole obligation')],
          ...milestones.map((one): [string, string] => [one.id, `${day(one.dueOn)} · ${milestoneName(one)}`]),
        ]}
      />
      <TextField
        form={form}
        name="fulfilledOn"
        type="date"
        label={t('Fecha de cumplimiento', 'Date of fulfilment')}
        hint={t('Esta fecha decide si se cumplió en plazo.', 'This date decides whether it was met in time.')}
      />
      <FileField
        form={form}
        name="documentIds"
        label={t('Documentos de respaldo', 'Evidence')}
        hint={
          t('Hasta 25 MB cada archivo.', 'Up to 25 MB each.') +
          (keptNames && ` ${t('Se añaden a', 'They are added to')}: ${keptNames}`)
        }
        onFiles={setFiles}
        isOptional={kept.length > 0}
        isMultiple
        isWide
      />
      <TextField form={form} name="remarks" label={t('Notas', 'Remarks')} type="paragraph" isOptional />
    </Form>
  );
}
