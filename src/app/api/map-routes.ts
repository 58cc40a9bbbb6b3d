import { Router } from 'express';
import { downloadNameOf, MAP_FILE_NAMES, MAP_FILES, mapPath } from '../../analysis/maps/map-files';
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
  for (const name of MAP_FILE_NAMES) {
    router.get(mapPath(':id', name), async (request, response) => {
      const id = String(request.params.id);
      const content = await readMapFile(await authorize(request, 'read'), id, name);
      asDownload(response, downloadNameOf(id, name), MAP_FILES[name].mediaType).send(content);
    });
  }
  return router;
}
