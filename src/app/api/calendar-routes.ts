import { Router } from 'express';
import { deadlineCalendar } from '../../oversight/deadlines/icalendar';
import { getOwn } from '../../platform/records/find';
import { LICENSEE } from '../../register/licensees/licensee.entity';
import { asDownload, type Authorize } from './http';

export function calendarRoutes(authorize: Authorize): Router {
  return Router().get('/licensees/:id/deadlines.ics', async (request, response) => {
    const context = await authorize(request, 'read');
    const licensee = await getOwn(context, LICENSEE, request.params.id);
    const calendar = await deadlineCalendar(context.manager, licensee, context.language, context.runtime.clock.now());
    asDownload(response, 'plazos.ics', 'text/calendar; charset=utf-8').send(calendar);
  });
}
