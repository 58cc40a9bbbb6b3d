import { ICalCalendar } from 'ical-generator';
import type { EntityManager } from 'typeorm';
import type { Language } from '../../language/text';
import type { Licensee } from '../../register/licensees/licensee.entity';
import { readState } from '../../platform/database/registry-state';
import { findOpenMatters } from './watched-deadlines';
import { titleOf } from './notice.entity';

/** A licensee's open deadlines (RFC 5545), each a whole-day event on its last day. Its UID stays when its date moves. */
export async function deadlineCalendar(
  manager: EntityManager,
  licensee: Licensee,
  language: Language,
  now: Date,
): Promise<string> {
  const registryId = await readState<string>(manager, 'registryId');
  const name = `${{ es: 'Plazos de', en: 'Deadlines of' }[language]} ${licensee.name}`.replace(/\s+/g, ' ');
  const calendar = new ICalCalendar({ name, prodId: { company: 'ATT', product: 'tdt-registry', language } });
  for (const matter of await findOpenMatters(manager, licensee.id)) {
    calendar.createEvent({
      id: `${matter.subject}-${matter.subjectId}@${registryId}.tdt-registry`.toLowerCase(),
      stamp: now,
      start: new Date(`${matter.lastDayOn}T00:00:00Z`),
      allDay: true,
      summary: titleOf(matter)[language].replace(/\s+/g, ' '),
    });
  }
  return `${calendar.toString()}\r\n`;
}
