import type { ReactElement } from 'react';
import { language, t } from '../text/language';

export function LanguageSwitch(): ReactElement {
  const other = language.get() === 'es' ? 'en' : 'es';
  return (
    <button type="button" lang={other} onClick={() => language.set(other)}>
      {t('English', 'Español')}
    </button>
  );
}
