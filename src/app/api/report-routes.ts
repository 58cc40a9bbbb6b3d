import { Router } from 'express';
import { makeReport, REPORT_KINDS } from '../../exchange/reports/report.service';
import { asDownload, type Authorize } from './http';

export function reportRoutes(authorize: Authorize): Router {
  const router = Router();
  for (const kind of REPORT_KINDS) {
    router.get(`/${kind}s/:id/report.pdf`, async (request, response) => {
      const context = await authorize(request, 'read');
      const { fileName, pdf } = await context.heavy(() =>
        makeReport(context.runtime, context.actor, kind, request.params.id),
      );
      asDownload(response, fileName, 'application/pdf').set('cache-control', 'no-store').send(pdf);
    });
  }
  return router;
}
