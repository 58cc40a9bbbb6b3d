import type { ReactElement } from 'react';
import type { Field } from '../../language/field';
import * as words from '../../language/vocabulary';
import { graphql, type ResultOf, type Schema } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { day, figure, instant, NONE, place, yesNo } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Await } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { caption } from './field-text';
import { HISTORY_FIELDS } from './history-fields';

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

const labelOf = (name: string, field?: Field): string => (field ? caption(field) : name);

function show(name: string, field: Field | undefined, value: unknown): string {
  if (value === null || value === undefined) return NONE;
  if (typeof value === 'boolean') return yesNo(value);
  if (typeof value === 'number') return name.endsWith('Id') ? String(value) : figure(value, 3);
  if (typeof value === 'string') {
    if (field?.kind === 'choice' && value in field.choices) return say(field.choices[value]);
    return name.endsWith('On') ? day(value) : value;
  }
  if (name === 'location') return place(value as Schema<'LocationInput'>);
  if (name === 'pattern' || name === 'verticalPattern')
    return `${(value as unknown[]).length} ${t('puntos', 'points')}`;
  const members = field?.kind === 'group' ? field.members : {};
  const parts = Object.entries(value).filter(([, part]) => part !== null);
  return `(${parts.map(([key, part]) => `${labelOf(key, members[key])}: ${show(key, members[key], part)}`).join('; ')})`;
}

function Changes({ revision, changes }: Entry): ReactElement {
  const isFirst = revision === 1;
  const list = (
    <ul className="changes">
      {changes
        .filter(({ before, after }) => before !== null || after !== null)
        .map(({ field, before, after }) => (
          <li key={field}>
            <span className="muted">{labelOf(field, HISTORY_FIELDS[field])}:</span>{' '}
            {!isFirst && `${show(field, HISTORY_FIELDS[field], before)} → `}
            {show(field, HISTORY_FIELDS[field], after)}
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
