import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { VerdictBadge } from '../shared/statuses';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';

export const LICENSE_FINDING = graphql(`
  fragment LicenseFinding on Finding {
    id
    article
    severity
    message
    station {
      id
      name
    }
    waiver {
      id
      reason
      grantedBy
    }
  }
`);

export type Finding = ResultOf<typeof LICENSE_FINDING>;

export interface FindingsProps {
  findings: readonly Finding[];
  /** An officer wants to grant this one's waiver, or to revoke it. */
  onWaiver: (finding: Finding) => void;
}

/** The items of a list of class "license-findings". */
export function FindingItems({ findings, onWaiver }: FindingsProps): ReactElement[] {
  const { mayManage } = useViewer();
  return findings.map((finding) => {
    const { id, severity, message, station, waiver } = finding;
    return (
      <li key={id}>
        <VerdictBadge status={waiver ? 'WAIVED' : severity} />
        <div>
          {station && (
            <>
              <Link href={`/stations/${station.id}`}>{station.name}</Link>:{' '}
            </>
          )}
          {message}
          {waiver && (
            <small>
              {t('Dispensa de', 'Waived by')} {waiver.grantedBy}: {waiver.reason}
            </small>
          )}
        </div>
        {mayManage && (
          <button type="button" className="small" aria-haspopup="dialog" onClick={() => onWaiver(finding)}>
            {waiver ? t('Revocar la dispensa', 'Revoke the waiver') : t('Dispensar', 'Waive')}
            <span className="visually-hidden">
              : {station?.name} {message}
            </span>
          </button>
        )}
      </li>
    );
  });
}
