import { type ReactElement, useRef } from 'react';
import { OBLIGATION_KINDS } from '../../language/vocabulary';
import { useAttachments } from '../filings/attachments';
import type { Filing } from '../filings/filing';
import { useSending } from '../filings/steps';
import { article, day } from '../text/format';
import { say, t } from '../text/language';
import { TextField } from '../ui/fields';
import { FieldGroup, Form } from '../ui/form';
import { numberText } from '../ui/form-reader';
import { type FormState, useForm, type Values } from '../ui/use-form';
import { standingMilestones, type Subject, type TermFiling } from './obligation';
import { inPlainWords } from './refusals';

const MAX_MILESTONES = 100;
const PARTS = ['description', 'dueOn', 'targetPercent'] as const;

type Step = Partial<Record<(typeof PARTS)[number], string>>;

const fieldOf = (row: number, part: keyof Step): string => `milestones.${row}.${part}`;
const rowsOf = ({ stepCount }: Values): number[] => [...Array(Number(stepCount)).keys()];

function valuesOf(steps: Step[]): Values {
  const values: Values = { stepCount: String(steps.length) };
  steps.forEach((step, row) => PARTS.forEach((part) => (values[fieldOf(row, part)] = step[part] ?? '')));
  return values;
}

function MilestoneRows({ form, hasTargets }: { form: FormState; hasTargets: boolean }): ReactElement {
  const adder = useRef<HTMLButtonElement>(null);
  const steps = rowsOf(form.values).map((row): Step =>
    Object.fromEntries(PARTS.map((part) => [part, form.values[fieldOf(row, part)]])),
  );
  const remove = (row: number): void => {
    // Setting every row drops the errors, which would now be beside the wrong ones.
    form.set({ ...valuesOf(steps), ...valuesOf(steps.filter((_, other) => other !== row)) });
    adder.current?.focus();
  };
  return (
    <>
      {steps.map((_, row) => (
        <FieldGroup key={row} legend={`${t('Hito', 'Milestone')} ${row + 1}`}>
          <div className="wide deadlines-step">
            <TextField form={form} name={fieldOf(row, 'description')} label={t('Descripción', 'Description')} />
            <TextField form={form} name={fieldOf(row, 'dueOn')} label={t('Fecha', 'Date')} type="date" />
            {hasTargets && (
              <TextField
                form={form}
                name={fieldOf(row, 'targetPercent')}
                label={t('Meta (%)', 'Target (%)')}
                type="number"
              />
            )}
            <button type="button" disabled={steps.length === 1} onClick={() => remove(row)}>
              {t('Quitar', 'Remove')}
            </button>
          </div>
        </FieldGroup>
      ))}
      <div className="wide">
        <button
          ref={adder}
          type="button"
          disabled={steps.length >= MAX_MILESTONES}
          onClick={() => form.set(valuesOf([...steps, {}]))}
        >
          {t('Añadir un hito', 'Add a milestone')}
        </button>
      </div>
    </>
  );
}

function guidance({ kind, dueFrom, lastDayOn, article: number }: Subject): string {
  const name = say(OBLIGATION_KINDS[kind]);
  if (dueFrom === 'SCHEDULE')
    return t(
      `${name} es voluntario. Al presentar el cronograma, su última fecha pasa a ser un plazo obligatorio.`,
      `${name} is voluntary. Once the schedule is submitted, its last date becomes a binding deadline.`,
    );
  const limit = `${day(lastDayOn)} (${article(number)})`;
  const target = t(' Su meta es el 100 % del área de servicio.', ' Its target is 100 % of the service area.');
  return (
    t(`El último hito no puede pasar del ${limit}.`, `The last milestone may not be after ${limit}.`) +
    (kind === 'COVERAGE' ? target : '')
  );
}

export interface TermFormProps<For> {
  subject: For;
  /** A draft, or a filing that was sent back, to be replaced and submitted. */
  corrected?: Filing & TermFiling;
  onDone: (filingId: string) => void;
}

export function ScheduleForm({ subject, corrected, onDone }: TermFormProps<Subject>): ReactElement {
  const { kind, license } = subject;
  const hasTargets = kind === 'COVERAGE';
  const earlier = (corrected?.milestones ?? standingMilestones(subject)).map(
    ({ description, dueOn, targetPercent }): Step => ({
      description,
      dueOn: dueOn ?? '',
      targetPercent: numberText(targetPercent),
    }),
  );
  const form = useForm({ ...valuesOf(earlier.length > 0 ? earlier : [{}]), remarks: corrected?.remarks ?? '' });
  const attachments = useAttachments(form, corrected?.documents ?? [], false);
  const send = useSending(corrected);
  const submit = form.handler(
    (read) => ({
      remarks: read.optionalText('remarks'),
      milestones: rowsOf(form.values).map((row) => ({
        description: read.text(fieldOf(row, 'description')),
        dueOn: read.text(fieldOf(row, 'dueOn')),
        targetPercent: hasTargets ? read.number(fieldOf(row, 'targetPercent')) : null,
      })),
    }),
    async ({ remarks, milestones }) => {
      const documentIds = await attachments.upload(license.id);
      const schedule = { licenseId: license.id, kind, milestones };
      await send({ schedule, remarks, documentIds }, true).then(onDone, inPlainWords(form));
    },
  );
  return (
    <>
      <p>
        {guidance(subject)}{' '}
        {standingMilestones(subject).length > 0 &&
          t('Si se aprueba, reemplaza al cronograma vigente.', 'If approved, it replaces the present schedule.')}
      </p>
      <Form form={form} onSubmit={submit} submitLabel={t('Presentar', 'Submit')}>
        <MilestoneRows form={form} hasTargets={hasTargets} />
        <div className="wide stack">{attachments.fields}</div>
        <TextField form={form} name="remarks" label={t('Notas', 'Remarks')} type="paragraph" isOptional />
      </Form>
    </>
  );
}
