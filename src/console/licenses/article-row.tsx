import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { RELATIONS } from '../../language/vocabulary';
import { graphql, type ResultOf } from '../api/graphql';
import { ProtectionBadge, TermBadge, VerdictBadge } from '../shared/statuses';
import { article, day, margin } from '../text/format';
import { say, t } from '../text/language';
import { FindingItems, type FindingsProps, LICENSE_FINDING } from './findings';

export const ARTICLE = graphql(
  `
    fragment LicenseArticle on ArticleCompliance {
      article
      title
      verdict
      findings {
        ...LicenseFinding
      }
      obligation {
        name
        status
        lastDayOn
        fulfilledOn
      }
      conflicts {
        relation
        marginDb
        interferer {
          id
          name
        }
        victim {
          id
          name
        }
      }
    }
  `,
  [LICENSE_FINDING],
);

export type Article = ResultOf<typeof ARTICLE>;

function ObligationItem({ name, status, lastDayOn, fulfilledOn }: NonNullable<Article['obligation']>): ReactElement {
  return (
    <li>
      <TermBadge status={status} />
      <div>
        {name}
        <small>
          {lastDayOn
            ? `${t('Último día', 'Last day')}: ${day(lastDayOn)}`
            : t('El plazo corre desde el inicio de operaciones', 'The term runs from the start of operations')}
          {fulfilledOn && ` · ${t('Cumplido el', 'Fulfilled on')} ${day(fulfilledOn)}`}
        </small>
      </div>
    </li>
  );
}

function ConflictItem({ interferer, victim, relation, marginDb }: Article['conflicts'][number]): ReactElement {
  return (
    <li>
      <ProtectionBadge isProtected={false} />
      <div>
        <Link href={`/stations/${interferer.id}`}>{interferer.name}</Link> {t('interfiere a', 'interferes with')}{' '}
        <Link href={`/stations/${victim.id}`}>{victim.name}</Link>
        <small>
          {say(RELATIONS[relation])} · {t('Margen', 'Margin')} {margin(marginDb)}
        </small>
      </div>
    </li>
  );
}

export function ArticleRow({ row, onWaiver }: { row: Article } & Pick<FindingsProps, 'onWaiver'>): ReactElement {
  const { title, verdict, findings, obligation, conflicts } = row;
  const count = findings.length + conflicts.length;
  const heading = (
    <>
      <span className="muted">{article(row.article)}</span>
      <span>
        {title}
        {count > 0 && (
          <span className="muted">
            {' '}
            · {count}&nbsp;{count === 1 ? t('hallazgo', 'finding') : t('hallazgos', 'findings')}
          </span>
        )}
      </span>
      <VerdictBadge status={verdict} />
    </>
  );
  if (count === 0 && !obligation)
    return (
      <li>
        <div className="license-article">{heading}</div>
      </li>
    );
  return (
    <li>
      {/* Undeclared facts are many, and would bury what is wrong. */}
      <details open={verdict !== 'NOT_ASSESSED' || findings.some(({ waiver }) => waiver)}>
        <summary className="license-article">{heading}</summary>
        <ul className="license-findings">
          {obligation && <ObligationItem {...obligation} />}
          {conflicts.map((conflict) => (
            <ConflictItem key={`${conflict.interferer.id} ${conflict.victim.id}`} {...conflict} />
          ))}
          <FindingItems findings={findings} onWaiver={onWaiver} />
        </ul>
      </details>
    </li>
  );
}
