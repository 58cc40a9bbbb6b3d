import type { Section } from '../shell/section';
import { SpectrumPage } from './spectrum-page';

export const SPECTRUM: Section = [{ path: '/spectrum', page: SpectrumPage, menu: { es: 'Espectro', en: 'Spectrum' } }];
