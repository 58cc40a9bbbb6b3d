// Suspension, reinstatement, renewal and revocation, each with its grounds.
import { type ReactElement, useState } from 'react';
import type { Text } from '../../language/text';
import { graphql, type Schema } from '../api/graphql';
import { navigate } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { day } from '../text/format';
import { say, t } from '../text/language';
import { Dialog } from '../ui/buttons';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { useForm } from '../ui/use-form';
import { change, type Revised } from './editor';

const SUSPEND = graphql(`
  mutation RecordsSuspendLicense($id: ID!, $revision: Int!, $reason: String!, $effectiveOn: Date) {
    suspendLicense(id: $id, expectedRevision: $revision, reason: $reason, effectiveOn: $effectiveOn) {
      id
    }
  }
`);
const REINSTATE = graphql(`
  mutation RecordsReinstateLicense($id: ID!, $revision: Int!, $reason: String!) {
    reinstateLicense(id: $id, expectedRevision: $revision, reason: $reason) {
      id
    }
  }
`);
const RENEW = graphql(`
  mutation RecordsRenewLicense($id: ID!, $revision: Int!, $reason: String!, $expiresOn: Date) {
    renewLicense(id: $id, expectedRevision: $revision, reason: $reason, expiresOn: $expiresOn) {
      id
    }
  }
`);
const REVOKE = graphql(`
  mutation RecordsRevokeLicense($id: ID!, $revision: Int!, $reason: String!, $effectiveOn: Date) {
    revokeLicense(id: $id, expectedRevision: $revision, reason: $reason, effectiveOn: $effectiveOn) {
      id
    }
  }
`);

interface License extends Revised {
  number: string;
  status: Schema<'LicenseStatus'>;
  expiresOn: string;
}

interface Act {
  verb: Text;
  effect: Text;
  isFinal?: boolean;
  from: License['status'][];
  date?: 'effectiveOn' | 'expiresOn';
  send: (grounds: Revised & { reason: string }, date: string | null) => Promise<unknown>;
}

const ACTS: Act[] = [
  {
    verb: { es: 'Suspender', en: 'Suspend' },
    effect: {
      es: 'Sus estaciones siguen contando en los estudios de interferencia.',
      en: 'Its stations stay in the interference checks.',
    },
    from: ['IN_FORCE'],
    date: 'effectiveOn',
    send: (grounds, effectiveOn) => change(SUSPEND, { ...grounds, effectiveOn }),
  },
  {
    verb: { es: 'Rehabilitar', en: 'Reinstate' },
    effect: { es: 'La suspensión se levanta desde hoy.', en: 'The suspension is lifted from today.' },
    from: ['SUSPENDED'],
    send: (grounds) => change(REINSTATE, grounds),
  },
  {
    verb: { es: 'Renovar', en: 'Renew' },
    effect: {
      es: 'Su vigencia se extiende, aunque ya haya vencido.',
      en: 'Its term is extended, even if it has expired.',
    },
    from: ['IN_FORCE', 'SUSPENDED', 'EXPIRED'],
    date: 'expiresOn',
    send: (grounds, expiresOn) => change(RENEW, { ...grounds, expiresOn }),
  },
  {
    verb: { es: 'Revocar', en: 'Revoke' },
    effect: {
      es: 'La revocatoria no se puede deshacer. Sus estaciones salen de los estudios de interferencia.',
      en: 'A revocation cannot be undone. Its stations leave the interference checks.',
    },
    isFinal: true,
    from: ['IN_FORCE', 'SUSPENDED', 'EXPIRED'],
    date: 'effectiveOn',
    send: (grounds, effectiveOn) => change(REVOKE, { ...grounds, effectiveOn }),
  },
];

function ActForm({ act, license: { id, revision, expiresOn } }: { act: Act; license: License }): ReactElement {
  const form = useForm({ effectiveOn: useViewer().today });
  const submit = form.handler(
    (read) => ({
      reason: read.text('reason'),
      date: act.date === 'effectiveOn' ? read.text('effectiveOn') : read.optionalText('expiresOn'),
    }),
    async ({ reason, date }) => {
      await act.send({ id, revision, reason }, date);
      navigate(`/licenses/${id}`);
    },
  );
  return (
    <>
      <Notice tone={act.isFinal ? 'warning' : 'neutral'}>{say(act.effect)}</Notice>
      <Form form={form} onSubmit={submit} submitLabel={say(act.verb)}>
        <TextField
          form={form}
          name="reason"
          label={t('Resolución o motivo', 'Resolution or grounds')}
          type="paragraph"
        />
        {act.date === 'effectiveOn' && (
          <TextField form={form} name="effectiveOn" label={t('Con efecto desde', 'Effective on')} type="date" />
        )}
        {act.date === 'expiresOn' && (
          <TextField
            form={form}
            name="expiresOn"
            label={t('Nuevo último día', 'New last day')}
            hint={t(
              `En blanco, 15 años desde el actual: ${day(expiresOn)}.`,
              `If blank, 15 years from the present one: ${day(expiresOn)}.`,
            )}
            type="date"
            isOptional
          />
        )}
      </Form>
    </>
  );
}

export function LicenseActs({ license }: { license: License }): ReactElement {
  // The dialog holds the licence as it was when it opened, and outlives its button.
  const [open, setOpen] = useState<{ act: Act; license: License } | null>(null);
  return (
    <>
      {ACTS.filter(({ from }) => from.includes(license.status)).map((act) => (
        <button key={act.verb.en} type="button" aria-haspopup="dialog" onClick={() => setOpen({ act, license })}>
          {say(act.verb)}
        </button>
      ))}
      {open && (
        <Dialog
          title={`${say(open.act.verb)} ${t('la licencia', 'licence')} ${open.license.number}`}
          onClose={() => setOpen(null)}
        >
          <ActForm {...open} />
        </Dialog>
      )}
    </>
  );
}
