// A contact that a sheet gives in plain columns.
import { fold } from '../../../language/typed-text';
import type { Contact } from '../../../register/licensees/licensee.entity';
import type { Entry } from './entry';
import { CONTACT_FIELDS, namesOf } from './fields';

export const CONTACT_COLUMNS = namesOf(CONTACT_FIELDS);

/** Each mail address is a contact of its own, since a contact has one. */
export function settleContacts({ values, table }: Entry): void {
  const { contactName, contactPosition, contactEmail, contactPhone = null } = values;
  if (!(contactName ?? contactEmail ?? contactPhone)) return;
  const header = table.columns.find(({ field }) => field === 'contactName')?.header ?? '';
  const position = contactPosition ?? (contactName && /rep.*legal/i.test(header) ? 'Representante legal' : null);
  const emails = contactEmail?.split(/[\s,;/]+/).filter((part) => part.length > 1) ?? [null];
  const name = contactName ?? values.licenseeName ?? (emails[0] ?? contactPhone)!;
  values.contacts = [
    ...(values.contacts ?? []),
    ...emails.map((email) => ({ name, position, email, phone: contactPhone })),
  ];
}

/** Plain columns add to a licensee's contacts, or complete one of them. Only a column `Contactos` replaces the list. */
export function contactsAfter({ values: { contacts }, table }: Entry, before: Contact[]): Contact[] | undefined {
  if (!contacts || table.has('contacts')) return contacts;
  const [after, matched] = [[...before], new Set<number>()];
  for (const given of contacts) {
    const isFree = (at: number): boolean => at < before.length && !matched.has(at);
    const byEmail = after.findIndex(({ email }, at) => isFree(at) && email !== null && email === given.email);
    const at =
      byEmail >= 0 ? byEmail : after.findIndex(({ name }, at) => isFree(at) && fold(name) === fold(given.name));
    const { name = given.name, position = null, email = null, phone = null } = after[at] ?? {};
    after[at < 0 ? after.length : at] = {
      name: table.has('contactName') ? given.name : name,
      position: given.position ?? position,
      email: given.email ?? email,
      phone: given.phone ?? phone,
    };
    matched.add(at);
  }
  return after;
}
