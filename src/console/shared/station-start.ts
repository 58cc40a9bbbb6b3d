import { day } from '../text/format';
import { t } from '../text/language';
import type { StationFacts } from './station-facts';

/** A day that was only assumed is not shown as the start. */
export function startText(facts: Pick<StationFacts, 'operationsStartedOn' | 'isStartUnknown'>): string {
  return facts.isStartUnknown ? t('Se desconoce', 'Unknown') : day(facts.operationsStartedOn);
}
