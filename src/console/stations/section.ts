import type { Section } from '../shell/section';
import { StationList } from './station-list';
import { StationPage } from './station-page';

export const STATIONS: Section = [
  { path: '/stations', page: StationList, menu: { es: 'Estaciones', en: 'Stations' } },
  { path: '/stations/:id', page: StationPage },
];
