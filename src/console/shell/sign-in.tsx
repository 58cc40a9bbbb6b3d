import type { ReactElement } from 'react';
import { signIn } from '../api/session';
import { t } from '../text/language';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { useForm } from '../ui/use-form';
import { LanguageSwitch } from './language-switch';

export function SignIn({ refusal }: { refusal?: string }): ReactElement {
  const form = useForm({});
  const submit = form.handler(
    (read) => {
      const token = read.text('token').replace(/^Bearer\s+/i, '');
      if (!/^[\w.-]*$/.test(token)) read.refuse('token', t('no es un token', 'is not a token'));
      return token;
    },
    (token) => Promise.resolve(signIn(token)),
  );
  return (
    <main className="sign-in">
      <div className="card">
        <img src="console/icon.svg" alt="" width={44} height={44} />
        <h1>{t('Registro de televisión digital terrestre', 'Digital terrestrial television registry')}</h1>
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        <Form form={form} onSubmit={submit} submitLabel={t('Ingresar', 'Sign in')} actions={<LanguageSwitch />}>
          <TextField
            form={form}
            name="token"
            type="password"
            label="Token"
            isWide
            hint={t(
              'Lo emite la ATT. Se guarda solo mientras esta pestaña siga abierta.',
              'ATT issues it. It is kept only while this tab stays open.',
            )}
          />
        </Form>
      </div>
    </main>
  );
}
