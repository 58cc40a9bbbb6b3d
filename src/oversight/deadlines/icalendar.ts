import { ICalCalendar } from 'ical-generator';
import type { EntityManager } from 'typeorm';
import type { Language } from '../../language/text';
import { readState } from '../../platform/database/registry-state';
import type { Licensee } from '../../register/licensees/licensee.entity';
import { dateInBolivia } from '../../regulation/calendar';
import { titleOf } from './notice.entity';
import { findOpenDeadlines } from './watched-deadlines';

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
  for (const deadline of await findOpenDeadlines(manager, dateInBolivia(now), licensee.id)) {
    calendar.createEvent({
      id: `${deadline.subject}-${deadline.subjectId}@${registryId}.tdt-registry`.toLowerCase(),
      stamp: now,
      start: new Date(`${deadline.lastDayOn}T00:00:00Z`),
      allDay: true,
      summary: titleOf(deadline)[language].replace(/\s+/g, ' '),
    });
  }
  return `${calendar.toString()}\r\n`;
}
