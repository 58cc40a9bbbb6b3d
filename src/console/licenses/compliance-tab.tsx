import { type ReactElement, useState } from 'react';
import { VERDICTS } from '../../language/vocabulary';
import { graphql, type Schema } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { VerdictBadge } from '../shared/statuses';
import { useChoiceParameter } from '../shell/address';
import { t } from '../text/language';
import { DownloadButton } from '../ui/buttons';
import { Card } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { ARTICLE, type Article, ArticleRow } from './article-row';
import { type Finding, FindingItems, type FindingsProps, LICENSE_FINDING } from './findings';
import type { TabProps } from './license';
import { WAIVER, WaiverDialog, WaiverList } from './waivers';

const COMPLIANCE = graphql(
  `
    query LicenseCompliance($id: ID!) {
      license(id: $id) {
        compliance {
          isCurrent
          articles {
            ...LicenseArticle
          }
        }
        findings {
          ...LicenseFinding
        }
        stations {
          findings {
            ...LicenseFinding
          }
        }
        waivers {
          ...LicenseWaiver
        }
      }
    }
  `,
  [ARTICLE, LICENSE_FINDING, WAIVER],
);

function Articles({ articles, onWaiver }: { articles: Article[] } & Pick<FindingsProps, 'onWaiver'>): ReactElement {
  const [chosen, choose] = useChoiceParameter('verdict', VERDICTS);
  const having = (wanted: Schema<'Verdict'>): Article[] => articles.filter(({ verdict }) => verdict === wanted);
  const offered = (Object.keys(VERDICTS) as Schema<'Verdict'>[]).filter(
    (verdict) => verdict === chosen || having(verdict).length > 0,
  );
  const shown = chosen ? having(chosen) : articles;
  return (
    <>
      <div
        className="actions license-verdicts"
        role="group"
        aria-label={t('Filtrar por resultado', 'Filter by result')}
      >
        <button type="button" aria-pressed={!chosen} onClick={() => choose('')}>
          {t('Todos', 'All')} {articles.length}
        </button>
        {offered.map((verdict) => (
          <button key={verdict} type="button" aria-pressed={verdict === chosen} onClick={() => choose(verdict)}>
            <VerdictBadge status={verdict} /> {having(verdict).length}
          </button>
        ))}
      </div>
      {shown.length === 0 ? (
        <Empty>{t('Ningún artículo tiene ese resultado.', 'No article has that result.')}</Empty>
      ) : (
        <ul className="license-articles" aria-label={t('Artículos', 'Articles')}>
          {shown.map((row) => (
            <ArticleRow key={row.article} row={row} onWaiver={onWaiver} />
          ))}
        </ul>
      )}
    </>
  );
}

export function ComplianceTab({ license: { id } }: TabProps): ReactElement {
  // The dialog holds the finding as it was when it opened, so a refresh cannot turn a grant into a revocation.
  const [deciding, setDeciding] = useState<Finding | null>(null);
  return (
    <Await answer={useAsk(COMPLIANCE, { id })}>
      {({ license }) => {
        if (!license) return null;
        const { compliance, stations, waivers } = license;
        const ofMethod = [license, ...stations]
          .flatMap(({ findings }) => findings)
          .filter(({ article }) => article === null);
        return (
          <>
            {!compliance.isCurrent && (
              <Notice tone="waiting">
                {t(
                  'Un estudio no está al día. Mientras tanto, ningún artículo se da por cumplido por falta de hallazgos.',
                  'A study is not current. Until it is, no article passes for want of findings.',
                )}
              </Notice>
            )}
            <Card
              title={t('Cumplimiento por artículo', 'Compliance by article')}
              lead={t(
                'RAR 584/2017. Rige el resultado más grave; «Interferencia» no atribuye responsabilidad.',
                'RAR 584/2017. The gravest result stands; “Interference” does not say whose fault it is.',
              )}
              actions={
                <DownloadButton path={`/licenses/${id}/report.pdf`}>{t('Informe en PDF', 'PDF report')}</DownloadButton>
              }
            >
              <Articles articles={compliance.articles} onWaiver={setDeciding} />
            </Card>
            {ofMethod.length > 0 && (
              <Card
                title={t('Otros hallazgos', 'Other findings')}
                lead={t(
                  'Provienen de otra norma o del método, y no de un artículo.',
                  'They come from another law or from the method, and from no article.',
                )}
              >
                <ul className="license-findings">
                  <FindingItems findings={ofMethod} onWaiver={setDeciding} />
                </ul>
              </Card>
            )}
            <WaiverList waivers={waivers} />
            {deciding && <WaiverDialog finding={deciding} onClose={() => setDeciding(null)} />}
          </>
        );
      }}
    </Await>
  );
}
