import { Router } from 'express';
import { MAP_FORMATS, type MapFormat, mapPath } from '../../analysis/maps/coverage-map.entity';
import { readMapFile } from '../../analysis/maps/map.service';
import { reliefTile } from '../../analysis/maps/relief';
import { asDownload, type Authorize } from './http';

export function mapRoutes(authorize: Authorize): Router {
  const router = Router().get('/relief/:z/:x/:y.png', async (request, response) => {
    const png = await reliefTile(await authorize(request, 'read'), request.params);
    // `baseMap` puts the terrain's version in the address, so such a tile can be kept.
    if (request.query.terrain) response.set('cache-control', 'private, max-age=86400');
    response.type('png').send(png);
  });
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
