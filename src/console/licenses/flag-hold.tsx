import { type ReactElement, useState } from 'react';
import { graphql } from '../api/graphql';
import { mutate } from '../api/hooks';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { Dialog } from '../ui/buttons';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { useForm } from '../ui/use-form';
import type { TabProps } from './license';

const RELEASE = graphql(`
  mutation ReleaseLicenseFlags($id: ID!, $reason: String!) {
    releaseFlags(licenseIds: [$id], reason: $reason)
  }
`);

function ReleaseDialog({ id, onClose }: { id: string; onClose: () => void }): ReactElement {
  const form = useForm({});
  const submit = form.handler(
    (read) => read.text('reason'),
    async (reason) => {
      await mutate(RELEASE, { id, reason });
      onClose();
    },
  );
  return (
    <Dialog title={t('Liberar los avisos', 'Release the flags')} onClose={onClose}>
      <Notice tone="neutral">
        {t(
          'La próxima revisión marcará los plazos que sigan vencidos, y avisará al titular.',
          'The next check will flag the deadlines that are still missed, and mail the holder.',
        )}
      </Notice>
      <Form form={form} onSubmit={submit} submitLabel={t('Liberar', 'Release')}>
        <TextField form={form} name="reason" label={t('Motivo', 'Grounds')} type="paragraph" />
      </Form>
    </Dialog>
  );
}

export function FlagHold({ license: { id, flagHoldReason } }: TabProps): ReactElement | null {
  const { mayManage } = useViewer();
  const [isOpen, setOpen] = useState(false);
  if (!flagHoldReason) return null;
  return (
    <>
      <Notice tone="warning">
        {t('Los avisos de plazos están retenidos', 'Flags, reminders and mail are held')}: {flagHoldReason}{' '}
        {mayManage && (
          <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
            {t('Liberar los avisos', 'Release the flags')}
          </button>
        )}
      </Notice>
      {isOpen && <ReleaseDialog id={id} onClose={() => setOpen(false)} />}
    </>
  );
}
