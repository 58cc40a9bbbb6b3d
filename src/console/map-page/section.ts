import type { Section } from '../shell/section';
import { MapPage } from './map-page';

export const MAP: Section = [{ path: '/', page: MapPage, menu: { es: 'Mapa', en: 'Map' } }];
