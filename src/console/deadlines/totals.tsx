// How many obligations each view holds. Pressing a total lists them.
import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { graphql, type ResultOf, type Schema } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { figure } from '../text/format';
import { say, t } from '../text/language';
import { Await, type Tone, ToneIcon } from '../ui/states';

type Filter = Schema<'ObligationFilter'>;

const TOTALS = graphql(`
  query DeadlineTotals(
    $all: ObligationFilter
    $open: ObligationFilter
    $month: ObligationFilter
    $quarter: ObligationFilter
    $unscheduled: ObligationFilter
  ) {
    all: obligationTotals(filter: $all, groupBy: []) {
      total
      overdue
      fulfilled
      fulfilledLate
    }
    open: obligationTotals(filter: $open, groupBy: []) {
      total
    }
    month: obligationTotals(filter: $month, groupBy: []) {
      total
    }
    quarter: obligationTotals(filter: $quarter, groupBy: []) {
      total
    }
    unscheduled: obligationTotals(filter: $unscheduled, groupBy: []) {
      total
    }
  }
`);

interface View {
  name: Text;
  tone: Tone;
  filter: Filter;
  count: (totals: ResultOf<typeof TOTALS>) => number;
}

/** The furthest that the API looks ahead. */
const EVER_DAYS = 36_500;

export const VIEWS = {
  open: {
    name: { es: 'Vencidas y por vencer', en: 'Overdue and coming up' },
    tone: 'neutral',
    filter: { dueWithinDays: EVER_DAYS },
    count: ({ open }) => open[0].total,
  },
  overdue: {
    name: { es: 'Vencidas', en: 'Overdue' },
    tone: 'bad',
    filter: { status: 'OVERDUE' },
    count: ({ all }) => all[0].overdue,
  },
  month: {
    name: { es: 'Vencen en 30 días', en: 'Due within 30 days' },
    tone: 'waiting',
    filter: { status: 'PENDING', dueWithinDays: 30 },
    count: ({ month }) => month[0].total,
  },
  quarter: {
    name: { es: 'Vencen en 90 días', en: 'Due within 90 days' },
    tone: 'waiting',
    filter: { status: 'PENDING', dueWithinDays: 90 },
    count: ({ quarter }) => quarter[0].total,
  },
  unscheduled: {
    name: { es: 'Sin cronograma', en: 'No schedule' },
    tone: 'warning',
    filter: { isScheduleMissing: true },
    count: ({ unscheduled }) => unscheduled[0].total,
  },
  fulfilled: {
    name: { es: 'Cumplidas en plazo', en: 'Fulfilled in time' },
    tone: 'good',
    filter: { status: 'FULFILLED' },
    count: ({ all }) => all[0].fulfilled,
  },
  late: {
    name: { es: 'Cumplidas fuera de plazo', en: 'Fulfilled late' },
    tone: 'warning',
    filter: { status: 'FULFILLED_LATE' },
    count: ({ all }) => all[0].fulfilledLate,
  },
  all: { name: { es: 'Todas', en: 'All' }, tone: 'neutral', filter: {}, count: ({ all }) => all[0].total },
} satisfies Record<string, View>;

export function Totals({
  scope,
  shown,
  onShow,
}: {
  scope: Filter;
  shown: string;
  onShow: (view: string) => void;
}): ReactElement {
  const within = (view: keyof typeof VIEWS): Filter => ({ ...scope, ...VIEWS[view].filter });
  const answer = useAsk(
    TOTALS,
    {
      all: scope,
      open: within('open'),
      month: within('month'),
      quarter: within('quarter'),
      unscheduled: within('unscheduled'),
    },
    { keepsPrevious: true },
  );
  return (
    <Await answer={answer} isQuietWhenStale>
      {(totals) => (
        <div className="deadlines-totals" role="group" aria-label={t('Totales', 'Totals')}>
          {Object.entries(VIEWS).map(([key, { name, tone, count }]) => (
            <button key={key} type="button" className={tone} aria-pressed={key === shown} onClick={() => onShow(key)}>
              <strong>
                {figure(count(totals))}
                {tone !== 'neutral' && <ToneIcon tone={tone} />}
              </strong>
              {say(name)}
            </button>
          ))}
        </div>
      )}
    </Await>
  );
}
