import { Router } from 'express';
import { MAP_FORMATS, type MapFormat, mapPath } from '../maps/coverage-map';
import { readMapFile } from '../maps/map.service';
import { asDownload, type Authorize } from './http';

export function mapRoutes(authorize: Authorize): Router {
  const router = Router();
  for (const format of Object.keys(MAP_FORMATS) as MapFormat[]) {
    const { extension, mediaType } = MAP_FORMATS[format];
    router.get(mapPath(':id', format), async (request, response) => {
      const id = String(request.params.id);
      const content = await readMapFile(await authorize(request, 'read'), id, format);
      asDownload(response, `coverage-map-${id}.${extension}`, mediaType).send(content);
    });
  }
  return router;
}
