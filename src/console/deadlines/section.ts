import type { Section } from '../shell/section';
import { DeadlinesPage } from './deadlines-page';

export const DEADLINES: Section = [
  { path: '/deadlines', page: DeadlinesPage, menu: { es: 'Plazos', en: 'Deadlines' } },
];
