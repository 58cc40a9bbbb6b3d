import { TRANSMISSION_RULES } from './article-05-transmission';
import { ON_FILE_RULES } from './article-06-15-on-file';
import { emissionMask } from './article-17-emission-mask';
import { MULTIPLEXER_RULES } from './article-18-multiplexer';
import { FACILITY_RULES } from './article-24-28-facilities';
import { EQUIPMENT_RULES } from './article-29-32-equipment';

/** Every rule that reads only what is declared of one digital station. */
export const DECLARATION_RULES = [
  ...TRANSMISSION_RULES,
  ...ON_FILE_RULES,
  emissionMask,
  ...MULTIPLEXER_RULES,
  ...FACILITY_RULES,
  ...EQUIPMENT_RULES,
];
