import type { ReactElement } from 'react';
import { OBLIGATION_KINDS } from '../../language/vocabulary';
import { useAsk } from '../api/hooks';
import { useViewer } from '../shell/viewer';
import { day } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Await, Empty } from '../ui/states';
import { Table } from '../ui/table';
import { ActButton, Acts } from './acts';
import { CalendarButton } from './calendar-button';
import { milestoneName, type Obligation, OBLIGATIONS, standingMilestones } from './obligation';
import { ObligationTable, termColumns } from './obligation-table';
import { Timeline } from './timeline';

function Milestones({ obligations }: { obligations: Obligation[] }): ReactElement {
  const title = t('Hitos de los cronogramas', "The schedules' milestones");
  const rows = obligations.flatMap((one) =>
    standingMilestones(one).map((milestone) => ({ ...milestone, kind: one.kind })),
  );
  return (
    <Card title={title}>
      <Table<(typeof rows)[number]>
        label={title}
        rows={rows}
        empty={t('No hay ningún cronograma aprobado.', 'There is no approved schedule.')}
        columns={[
          { heading: t('Obligación', 'Obligation'), cell: ({ kind }) => say(OBLIGATION_KINDS[kind]) },
          { heading: t('Hito', 'Milestone'), cell: milestoneName },
          ...termColumns(),
        ]}
      />
    </Card>
  );
}

interface TermsProps {
  obligations: Obligation[];
  optionalKinds: Obligation['kind'][];
}

function Terms({ obligations, optionalKinds }: TermsProps): ReactElement {
  const { mayFile, today } = useViewer();
  const [{ license }] = obligations;
  const notChosen = optionalKinds.filter(
    (kind) => !obligations.some((one) => one.kind === kind && one.status !== 'CANCELLED'),
  );
  return (
    <>
      <Card
        title={t('Línea de tiempo', 'Timeline')}
        lead={t(
          `Desde el otorgamiento, el ${day(license.grantedOn)}.`,
          `From the grant, on ${day(license.grantedOn)}.`,
        )}
        actions={<CalendarButton licenseeId={license.licensee.id} />}
      >
        <Timeline obligations={obligations} grantedOn={license.grantedOn} today={today} />
      </Card>
      <Card
        title={t('Obligaciones', 'Obligations')}
        actions={
          mayFile &&
          license.status !== 'REVOKED' &&
          license.status !== 'EXPIRED' &&
          notChosen.map((kind) => (
            <ActButton
              key={kind}
              act={{ step: 'schedule', subject: { kind, dueFrom: 'SCHEDULE', license } }}
              label={t(`Optar por ${say(OBLIGATION_KINDS[kind])}`, `Opt in to ${say(OBLIGATION_KINDS[kind])}`)}
              about={license.number}
            />
          ))
        }
      >
        <ObligationTable rows={obligations} empty="" />
      </Card>
      <Milestones obligations={obligations} />
    </>
  );
}

/** One licence's obligations, on a timeline and with their actions. Another licensee's shows as having none. */
export function LicenseDeadlines({ licenseId }: { licenseId: string }): ReactElement {
  // A licence has at most one of each kind.
  const answer = useAsk(OBLIGATIONS, { filter: { licenseId }, first: Object.keys(OBLIGATION_KINDS).length });
  return (
    <Acts>
      <Await answer={answer}>
        {({ obligations: { nodes }, optionalObligationKinds }) =>
          nodes.length > 0 ? (
            <Terms obligations={nodes} optionalKinds={optionalObligationKinds} />
          ) : (
            <Empty>
              {t(
                'No hay obligaciones que mostrar. Solo las tienen las licencias de radiodifusión digital, y las ven la ATT y su titular.',
                'There are no obligations to show. Only digital broadcasting licences have them, and ATT and their licensee see them.',
              )}
            </Empty>
          )
        }
      </Await>
    </Acts>
  );
}
