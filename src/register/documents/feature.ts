import type { Feature } from '../../platform/runtime';
import { Document } from './document.entity';
import { DocumentResolver } from './document.resolver';

export const DOCUMENTS: Feature = {
  entities: [Document],
  resolvers: [DocumentResolver],
};
