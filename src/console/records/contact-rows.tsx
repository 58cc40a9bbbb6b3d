// A licensee's contacts in a form. Their fields are named as the API's problems name them: `contacts.0.email`.
import { type ReactElement, useRef } from 'react';
import type { Schema } from '../api/graphql';
import { t } from '../text/language';
import { TextField } from '../ui/fields';
import { FieldGroup } from '../ui/form';
import type { Reader } from '../ui/form-reader';
import type { FormState, Values } from '../ui/use-form';

type Contact = Schema<'ContactInput'>;

const PARTS = ['name', 'position', 'email', 'phone'] as const;
const MAX_CONTACTS = 20;

const rowsOf = ({ contactCount }: Values): number[] => [...Array(Number(contactCount)).keys()];

export function contactValues(contacts: Partial<Contact>[]): Values {
  const cells = contacts.flatMap((contact, row) =>
    PARTS.map((part) => [`contacts.${row}.${part}`, contact[part] ?? ''] as const),
  );
  return { ...Object.fromEntries(cells), contactCount: String(contacts.length) };
}

export function readContacts(read: Reader, values: Values): Contact[] {
  return rowsOf(values).map((row) => ({
    name: read.text(`contacts.${row}.name`),
    position: read.optionalText(`contacts.${row}.position`),
    email: read.optionalText(`contacts.${row}.email`),
    phone: read.optionalText(`contacts.${row}.phone`),
  }));
}

export function ContactRows({ form }: { form: FormState }): ReactElement {
  const adder = useRef<HTMLButtonElement>(null);
  const rows = rowsOf(form.values);
  const contacts = rows.map((row) =>
    Object.fromEntries(PARTS.map((part) => [part, form.values[`contacts.${row}.${part}`]])),
  );
  const remove = (row: number): void => {
    // The last row is set too, which drops its errors.
    form.set({ ...contactValues(contacts), ...contactValues(contacts.filter((_, other) => other !== row)) });
    adder.current?.focus();
  };
  return (
    <FieldGroup legend={t('Contactos', 'Contacts')}>
      {rows.map((row) => (
        <div
          key={row}
          className="wide records-contact"
          role="group"
          aria-label={`${t('Contacto', 'Contact')} ${row + 1}`}
        >
          <TextField form={form} name={`contacts.${row}.name`} label={t('Nombre', 'Name')} />
          <TextField form={form} name={`contacts.${row}.position`} label={t('Cargo', 'Position')} isOptional />
          <TextField form={form} name={`contacts.${row}.email`} label={t('Correo', 'Mail')} type="email" isOptional />
          <TextField form={form} name={`contacts.${row}.phone`} label={t('Teléfono', 'Phone')} isOptional />
          <button type="button" onClick={() => remove(row)}>
            {t('Quitar', 'Remove')}
          </button>
        </div>
      ))}
      <div className="wide">
        <button
          ref={adder}
          type="button"
          disabled={rows.length >= MAX_CONTACTS}
          onClick={() => form.set(contactValues([...contacts, {}]))}
        >
          {t('Añadir un contacto', 'Add a contact')}
        </button>
      </div>
    </FieldGroup>
  );
}
