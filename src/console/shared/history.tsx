import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import * as words from '../../language/vocabulary';
import { graphql, type ResultOf, type Schema } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { day, figure, instant, NONE, place, yesNo } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Await } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { FIELD_NAMES } from './field-names';

const HISTORY = graphql(`
  query History($filter: HistoryFilter, $first: Int, $after: String) {
    history(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        revision
        changedAt
        actorName
        actorRole
        reason
        changes {
          field
          before
          after
        }
      }
    }
  }
`);

type Entry = ResultOf<typeof HISTORY>['history']['nodes'][number];

const CHOICES: Partial<Record<string, Partial<Record<string, Text>>>> = {
  country: words.COUNTRIES,
  emissionMask: words.MASKS,
  kind: words.LICENSE_KINDS,
  polarization: words.POLARIZATIONS,
  role: words.ROLES,
  status: { ...words.STATION_STATUSES, ...words.LICENSE_STATUSES },
  technology: words.TECHNOLOGIES,
};

function show(field: string, value: unknown): string {
  if (value === null || value === undefined) return NONE;
  if (typeof value === 'boolean') return yesNo(value);
  if (typeof value === 'number') return field.endsWith('Id') ? String(value) : figure(value, 3);
  if (typeof value === 'string') {
    const word = CHOICES[field]?.[value];
    return word ? say(word) : field.endsWith('On') ? day(value) : value;
  }
  if (field === 'location') return place(value as Schema<'LocationInput'>);
  if (field === 'pattern') return `${(value as unknown[]).length} ${t('puntos', 'points')}`;
  const parts = Object.entries(value).filter(([, part]) => part !== null);
  return `(${parts.map(([name, part]) => `${name}: ${show(name, part)}`).join('; ')})`;
}

function Changes({ revision, changes }: Entry): ReactElement {
  const isFirst = revision === 1;
  const list = (
    <ul className="changes">
      {changes
        .filter(({ before, after }) => before !== null || after !== null)
        .map(({ field, before, after }) => (
          <li key={field}>
            <span className="muted">{FIELD_NAMES[field] ? say(FIELD_NAMES[field]) : field}:</span>{' '}
            {!isFirst && `${show(field, before)} → `}
            {show(field, after)}
          </li>
        ))}
    </ul>
  );
  if (!isFirst) return list;
  return (
    <details>
      <summary>{t('Alta en el registro', 'First recorded')}</summary>
      {list}
    </details>
  );
}

export function History(filter: { recordType: Schema<'RecordType'>; recordId: string }): ReactElement {
  const paging = usePaging(filter);
  const answer = useAsk(HISTORY, { filter, ...paging.page }, { keepsPrevious: true });
  const title = t('Historial', 'History');
  return (
    <Card title={title}>
      <Await answer={answer}>
        {({ history }) => (
          <>
            <Table
              label={t('Cambios, del más antiguo al más reciente', 'Changes, oldest first')}
              rows={history.nodes}
              empty={t('No hay cambios que mostrar.', 'There are no changes to show.')}
              columns={[
                { heading: t('Revisión', 'Revision'), cell: ({ revision }) => revision },
                { heading: t('Cuándo', 'When'), cell: ({ changedAt }) => instant(changedAt) },
                {
                  heading: t('Quién', 'Who'),
                  cell: (entry) => `${entry.actorName} (${say(words.USER_ROLES[entry.actorRole])})`,
                },
                { heading: t('Qué', 'What'), cell: (entry) => <Changes {...entry} /> },
                { heading: t('Motivo', 'Reason'), cell: ({ reason }) => reason ?? NONE },
              ]}
            />
            <Pager paging={paging} connection={history} />
          </>
        )}
      </Await>
    </Card>
  );
}
