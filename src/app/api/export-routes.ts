import { pipeline } from 'node:stream/promises';
import { Router } from 'express';
import { findExport } from '../../exchange/exports/exports';
import { asDownload, type Authorize, queryText } from './http';

export function exportRoutes(authorize: Authorize): Router {
  return Router().get('/exports/:name', async (request, response) => {
    const context = await authorize(request, 'read');
    const { mediaType, write } = findExport(request.params.name);
    const content = write(context, queryText(request, ['licenseId', 'licenseeId']));
    // A failure half way breaks the connection, so that a cut file never passes for a whole one.
    await pipeline(content, asDownload(response, request.params.name, mediaType)).catch(
      (err: NodeJS.ErrnoException) => {
        if (err.code !== 'ERR_STREAM_PREMATURE_CLOSE') context.log.error({ err }, 'An export failed');
      },
    );
  });
}
