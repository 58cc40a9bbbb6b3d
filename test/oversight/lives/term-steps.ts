// What can happen to obligations, their milestones and the calendar.
import { upload } from '../../support/filings';
import { obligationOf } from '../deadlines/support';
import { type Day, earliest, latest, plusDays, plusMonths, workingDayFrom } from './calendar';
import { type Life, type Step, step } from './life';
import {
  type License,
  licenseStatus,
  MONTHS_FROM_GRANT,
  newObligation,
  type Obligation,
  obligationsOf,
  recordedLicenses,
  type Report,
  type Term,
  termsOf,
  termStatus,
  type World,
} from './model';

const JUSTIFIED = 'justification: "Seen on site"';

/** Acts go to the terms that end within months of today, where there are any, so that they meet each other. */
function nearest(world: World, terms: Term[]): Term[] {
  const [fromOn, untilOn] = [plusDays(world.today, -60), plusDays(world.today, 45)];
  const near = terms.filter(({ lastDayOn }) => lastDayOn && fromOn <= lastDayOn && lastDayOn <= untilOn);
  return near.length > 0 ? near : terms;
}

const obligations =
  (isFit: (term: Term, today: Day) => unknown) =>
  (world: World): Term[] =>
    nearest(
      world,
      obligationsOf(world).filter((term) => isFit(term, world.today)),
    );

const takesFilings = (license: License, today: Day): boolean =>
  !['NOT_YET_IN_FORCE', 'REVOKED'].includes(licenseStatus(license, today));

const isOpen = ({ license, obligation }: Term, today: Day): boolean =>
  takesFilings(license, today) && !obligation.fulfilledOn;

const storedOf = ({ registry }: Life, { license, obligation }: Term) =>
  obligationOf(registry.officer, license.id, obligation.kind, 'id revision milestones { id description }');

async function correct(life: Life, mutation: string, term: Term, more = ''): Promise<void> {
  const { id, revision } = await storedOf(life, term);
  await life.send(`${mutation}(obligationId: ${id}, expectedRevision: ${revision}, reason: "RAR 2" ${more})`);
}

/** Mostly on the last day or beside it. */
function fulfillmentDay(life: Life, { license, lastDayOn }: Term): Day {
  const { today } = life.world;
  const day = plusDays(earliest(today, lastDayOn), life.pick([-30, -1, 0, 0, 1, 1, 20]));
  return latest(license.grantedOn, earliest(day, today));
}

function recordFulfillment(life: Life, term: Term): Promise<void> {
  const fulfilledOn = fulfillmentDay(life, term);
  Object.assign(term.obligation, { fulfilledOn, reports: [] });
  return correct(life, 'recordFulfillment', term, `fulfilledOn: "${fulfilledOn}"`);
}

const isExtensible = (term: Term, today: Day): boolean =>
  term.dueOn !== null && ['PENDING', 'OVERDUE', 'FULFILLED_LATE'].includes(termStatus(term, today));

async function extend(life: Life, term: Term, dueOn: Day, given = `dueOn: "${dueOn}"`): Promise<void> {
  const { id, revision } = await storedOf(life, term);
  const input = `{ resolution: "RAR ${life.log.length}", ${given} }`;
  await life.send(`extendObligation(id: ${id}, expectedRevision: ${revision}, input: ${input})`);
  term.obligation.extendedTo.push(dueOn);
}

const withFlaggedMilestone = (world: World): Term[] =>
  obligationsOf(world).filter((term) => world.flags.some(({ name }) => name.startsWith(`${term.name} `)));

async function report(life: Life, term: Term, fulfilledOn = fulfillmentDay(life, term)): Promise<void> {
  const { license, obligation, milestone } = term;
  const holder = life.holderOf(license);
  const { id: obligationId, milestones } = await storedOf(life, term);
  const milestoneId = milestones.find(({ description }) => description === milestone?.description)?.id ?? null;
  const evidence = await upload(holder, { licenseId: license.id, fileName: 'acta.pdf', kind: 'EVIDENCE' }, 'evidence');
  const fulfillment = `{ obligationId: ${obligationId}, milestoneId: ${milestoneId}, fulfilledOn: "${fulfilledOn}" }`;
  const id = await life.send(
    `submitRegistration(input: { fulfillment: ${fulfillment}, documentIds: [${evidence.id}] })`,
    holder,
  );
  obligation.reports.push({ id, filedOn: life.world.today, fulfilledOn, milestone });
}

function approve(life: Life, obligation: Obligation, { id, milestone, fulfilledOn }: Report): Promise<string> {
  if (milestone) milestone.reportedOn = fulfilledOn;
  else Object.assign(obligation, { fulfilledOn, reports: [] });
  return life.send(`approveRegistration(id: ${id}, ${JUSTIFIED})`);
}

const isUnreported = ({ obligation, milestone }: Term): boolean =>
  !obligation.reports.some((each) => each.milestone === milestone);

const decide = (decision: (life: Life, obligation: Obligation, report: Report) => Promise<unknown>): Step =>
  step(
    (world) =>
      obligationsOf(world)
        .filter((term) => isOpen(term, world.today))
        .flatMap(({ obligation }) => obligation.reports.map((each) => [obligation, each] as const)),
    async (life, [obligation, decided]) => {
      obligation.reports = obligation.reports.filter((each) => each !== decided);
      await decision(life, obligation, decided);
    },
  );

/** The holder files it and the officer approves it. It replaces the milestones of the one before. */
async function schedule(life: Life, license: License, obligation: Obligation, endsOn: Day): Promise<void> {
  const { today } = life.world;
  const fromOn = latest(license.grantedOn, plusDays(earliest(today, endsOn), -20));
  const firstOn = life.dayIn(fromOn, earliest(endsOn, plusDays(fromOn, 40)));
  const added = [firstOn, endsOn].map((dueOn, index) => ({
    description: `step ${obligation.milestones.length + index + 1}`,
    dueOn,
    reportedOn: null,
    droppedOn: null,
  }));
  const milestones = added.map(({ description, dueOn }, index) => {
    const targetPercent = obligation.kind === 'COVERAGE' ? 50 * (index + 1) : null;
    return `{ description: "${description}", dueOn: "${dueOn}", targetPercent: ${targetPercent} }`;
  });
  const id = await life.send(
    `submitRegistration(input: { schedule: { licenseId: ${license.id}, kind: ${obligation.kind}, milestones: [${milestones.join(', ')}] } })`,
    life.holderOf(license),
  );
  await life.send(`approveRegistration(id: ${id}, ${JUSTIFIED})`);
  for (const milestone of obligation.milestones) milestone.droppedOn ??= today;
  obligation.reports = obligation.reports.filter(({ milestone }) => !milestone);
  obligation.milestones.push(...added);
  obligation.scheduledTo.push(endsOn);
}

const scheduled = (isOverdue: boolean) =>
  obligations(
    (term, today) =>
      isOpen(term, today) && MONTHS_FROM_GRANT[term.obligation.kind] && term.lastDayOn! < today === isOverdue,
  );

const oneSegOf = (license: License): Obligation | undefined =>
  license.obligations.find(({ kind }) => kind === 'ONE_SEG');

export const TERM_STEPS: Record<string, Step> = {
  extend: step(obligations(isExtensible), (life, term) => {
    const months = life.between(1, 2);
    if (life.chance(0.3)) return extend(life, term, plusMonths(term.dueOn!, months), `months: ${months}`);
    return extend(life, term, life.dayAround(term.license, plusDays(term.dueOn!, 1)));
  }),
  "extend to the licence's end": step(
    obligations((term, today) => isExtensible(term, today) && today < term.endsOn && term.endsOn < plusDays(today, 90)),
    (life, term) => extend(life, term, latest(plusDays(term.endsOn, life.pick([-1, 0, 0])), plusDays(term.dueOn!, 1))),
  ),
  'annul an extension': step(
    obligations(({ obligation, license }, today) => obligation.extendedTo.length > 0 && license.grantedOn <= today),
    (life, term) => {
      term.obligation.extendedTo.pop();
      return correct(life, 'annulExtension', term);
    },
  ),
  'record a fulfilment': step(
    obligations(({ fulfilledOn, license }, today) => !fulfilledOn && license.grantedOn <= today),
    recordFulfillment,
  ),
  'record a fulfilment after a flagged milestone': step(
    (world) =>
      withFlaggedMilestone(world).filter(
        ({ fulfilledOn, license }) => !fulfilledOn && license.grantedOn <= world.today,
      ),
    recordFulfillment,
  ),
  'annul a fulfilment': step(
    obligations(({ fulfilledOn, license }, today) => fulfilledOn && license.grantedOn <= today),
    (life, term) => {
      term.obligation.fulfilledOn = null;
      return correct(life, 'annulFulfillment', term);
    },
  ),
  'report an obligation': step(
    obligations((term, today) => isOpen(term, today) && isUnreported(term)),
    report,
  ),
  'report just before a last day': step(
    (world) =>
      termsOf(world).filter(
        (term) =>
          termStatus(term, world.today) === 'PENDING' &&
          term.lastDayOn !== null &&
          term.lastDayOn < plusDays(world.today, 7) &&
          isOpen(term, world.today) &&
          isUnreported(term),
      ),
    report,
  ),
  'report a milestone': step(
    (world) =>
      termsOf(world).filter(
        (term) =>
          term.milestone?.droppedOn === null && !term.fulfilledOn && isOpen(term, world.today) && isUnreported(term),
      ),
    report,
  ),
  'confirm a milestone late': step(
    (world) =>
      termsOf(world).filter(
        (term) =>
          term.milestone &&
          termStatus(term, world.today) === 'OVERDUE' &&
          isOpen(term, world.today) &&
          isUnreported(term),
      ),
    async (life, term) => {
      await report(life, term, life.dayIn(plusDays(term.lastDayOn!, 1), life.world.today, term.license));
      await approve(life, term.obligation, term.obligation.reports.pop()!);
    },
  ),
  'approve a report': decide(approve),
  'reject a report': decide((life, _, { id }) => life.send(`rejectRegistration(id: ${id}, reason: "No proof")`)),
  schedule: step(scheduled(false), (life, { license, obligation, lastDayOn }) =>
    schedule(life, license, obligation, life.dayIn(life.world.today, lastDayOn!, license)),
  ),
  'schedule a catch-up': step(scheduled(true), (life, { license, obligation }) =>
    schedule(life, license, obligation, life.dayAround(license, life.world.today)),
  ),
  'replace a schedule that has a flagged milestone': step(
    (world) => withFlaggedMilestone(world).filter((term) => isOpen(term, world.today)),
    (life, { license, obligation, lastDayOn }) =>
      schedule(life, license, obligation, latest(life.world.today, lastDayOn)),
  ),
  'schedule One-Seg': step(
    (world) =>
      recordedLicenses(world).filter((each) => takesFilings(each, world.today) && !oneSegOf(each)?.fulfilledOn),
    (life, license) => {
      if (!oneSegOf(license)) license.obligations.push(newObligation('ONE_SEG'));
      return schedule(life, license, oneSegOf(license)!, life.dayAround(license, life.world.today));
    },
  ),
  'add a holiday on a last day': step(
    (world) => nearest(world, termsOf(world)).filter(({ lastDayOn }) => lastDayOn),
    async (life, { lastDayOn }) => {
      life.world.holidays.add(lastDayOn!);
      await life.send(`setHoliday(fallsOn: "${lastDayOn}", name: "Decreed")`, undefined, 'name');
    },
  ),
  'remove a holiday that moved a last day': step(
    (world) =>
      termsOf(world)
        .flatMap(({ dueOn }) => (dueOn ? [workingDayFrom(dueOn, new Set())] : []))
        .filter((day) => world.holidays.has(day)),
    async (life, day) => {
      life.world.holidays.delete(day);
      await life.send(`removeHoliday(fallsOn: "${day}")`, undefined, 'name');
    },
  ),
};
