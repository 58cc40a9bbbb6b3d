import type { Section } from '../shell/section';
import { LicenseList } from './license-list';
import { LicensePage } from './license-page';

export const LICENSES: Section = [
  { path: '/licenses', page: LicenseList, menu: { es: 'Licencias', en: 'Licences' } },
  { path: '/licenses/:id', page: LicensePage },
];
