import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { IMPACT, ImpactFigures } from '../shared/impact';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Await, Notice } from '../ui/states';

const FILING_IMPACT = graphql(
  `
    query FilingImpact($id: ID!, $isStaff: Boolean!) {
      registration(id: $id) {
        study {
          impact {
            isCurrent
            status
            ...Impact
          }
        }
      }
    }
  `,
  [IMPACT],
);

type Data = ResultOf<typeof FILING_IMPACT>;
export type ImpactAnswer = UseQueryResult<Data>;
type FiledImpact = NonNullable<NonNullable<Data['registration']>['study']>['impact'];

export const impactOf = ({ data }: Pick<ImpactAnswer, 'data'>): FiledImpact =>
  data?.registration?.study?.impact ?? null;

export function useFilingImpact(id: string): ImpactAnswer {
  const { isStaff } = useViewer();
  return useAsk(FILING_IMPACT, { id, isStaff }, { pollsWhile: (data) => impactOf({ data })?.status === 'PENDING' });
}

export function ImpactCard({ answer }: { answer: ImpactAnswer }): ReactElement | null {
  const impact = impactOf(answer);
  if (answer.data && !impact) return null;
  return (
    <Card
      title={t('A quién afecta', 'Whom it affects')}
      lead={t(
        'Quién recibe la señal sobre el relieve real. Es información: no cambia ningún resultado legal.',
        'Who receives the signal over the real terrain. It is information, and changes no legal result.',
      )}
    >
      <Await answer={answer}>
        {() =>
          impact && (
            <>
              {impact.neighbors && impact.note && <Notice tone="warning">{impact.note}</Notice>}
              <ImpactFigures impact={impact} />
            </>
          )
        }
      </Await>
    </Card>
  );
}
