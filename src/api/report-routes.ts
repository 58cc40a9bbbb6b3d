import { Router } from 'express';
import type { Authorize } from './http';

export function reportRoutes(_authorize: Authorize): Router {
  return Router();
}
