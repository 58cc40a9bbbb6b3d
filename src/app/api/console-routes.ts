// Serves the console's built files. It reaches the registry only through the public API.
import express, { Router } from 'express';
import type { Config } from '../../platform/config';
import { CONSOLE_FOLDER } from '../../platform/package';

function policyFor({ MAP_TILE_URL }: Config): string {
  const tiles = MAP_TILE_URL ? new URL(MAP_TILE_URL).origin.replace('{s}', '*') : '';
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "connect-src 'self'",
    `img-src 'self' blob: data: ${tiles}`.trim(),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export function consoleRoutes(config: Config): Router {
  const headers = { 'content-security-policy': policyFor(config), 'referrer-policy': 'no-referrer' };
  return Router()
    .get('/', (_request, response) => response.set(headers).sendFile('index.html', { root: CONSOLE_FOLDER }))
    .use(
      '/console',
      express.static(CONSOLE_FOLDER, {
        index: false,
        redirect: false,
        // Kept by the browser, and checked on each use, so that an upgrade shows at once.
        setHeaders: (response) => void response.set({ ...headers, 'cache-control': 'no-cache' }),
      }),
    );
}
