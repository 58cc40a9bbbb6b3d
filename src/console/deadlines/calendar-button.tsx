import type { ReactElement } from 'react';
import { t } from '../text/language';
import { DownloadButton } from '../ui/buttons';

export function CalendarButton({ licenseeId }: { licenseeId: string }): ReactElement {
  return (
    <DownloadButton path={`/licensees/${encodeURIComponent(licenseeId)}/deadlines.ics`}>
      {t('Calendario del titular (.ics)', "Licensee's calendar (.ics)")}
    </DownloadButton>
  );
}
