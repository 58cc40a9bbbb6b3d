// Turns a design into draft filings, all or nothing.
import { Any, In } from 'typeorm';
import type { DesignedStation } from '../../../analysis/designs/design-result';
import { getOwnDesign } from '../../../analysis/designs/design.service';
import { areDesignsCurrent } from '../../../analysis/designs/is-current';
import { DesignStatus, type NetworkDesign } from '../../../analysis/designs/network-design.entity';
import { SiteKind } from '../../../engine/design/design';
import { RegistryError } from '../../../platform/errors';
import { MAX_NAME_LENGTH, Problems } from '../../../platform/problems';
import type { ReadContext, Runtime, Transaction } from '../../../platform/runtime';
import { License } from '../../../register/licenses/license.entity';
import { findMainStation } from '../../../register/stations/check-station';
import { StationRole } from '../../../register/stations/station-facts';
import { ObligationKind } from '../../../regulation/obligations';
import { Registration } from '../registration.entity';
import type { MilestoneInput } from '../registration.inputs';
import { draftRegistration } from '../registration.service';
import { TRANSITIONS } from '../transitions';
import { DesignDraft, type DesignDraftInput } from './design-draft.entity';
import { measureStages, planMilestones, type Stage } from './design-schedule';

const atDesign = (): Problems => new Problems(['input', 'designId']);

function chooseStations({ status, stations }: NetworkDesign, { positions }: DesignDraftInput): DesignedStation[] {
  if (status !== DesignStatus.FINISHED)
    atDesign().fail(
      { es: 'el diseño no terminó', en: `the design is ${status}, and not FINISHED` },
      { code: 'CONFLICT' },
    );
  if (stations.length === 0)
    atDesign().fail(
      { es: 'el diseño no propone estaciones', en: 'the design proposes no station' },
      { code: 'CONFLICT' },
    );
  if (!positions) return stations;
  const problems = new Problems(['input', 'positions']);
  if (positions.length === 0) problems.add({ es: 'necesita al menos una estación', en: 'needs at least one station' });
  if (problems.hasAtMost(positions, stations.length)) {
    for (const [index, position] of positions.entries()) {
      problems.at(index).number(position, { min: 1, max: stations.length });
      if (positions.indexOf(position) < index) problems.at(index).add({ es: 'está repetida', en: 'is repeated' });
    }
  }
  problems.throwIfAny();
  const main = stations.find(({ role }) => role === StationRole.MAIN);
  if (main && !positions.includes(main.position)) {
    const text = {
      es: `debe incluir la estación principal, la ${main.position}, de la que dependen las demás`,
      en: `must include the main station, ${main.position}, on which the others depend`,
    };
    problems.fail(text, { code: 'RULE_VIOLATION', article: 2 });
  }
  return stations.filter(({ position }) => positions.includes(position));
}

async function requireDraftable({ manager, today }: ReadContext, { id }: NetworkDesign): Promise<void> {
  if (!(await areDesignsCurrent(manager, [id], today))[0]) {
    const text = {
      es: 'el diseño ya no está al día, porque cambió algo de lo que depende; pida otro, que puede conservar sus sitios',
      en: 'the design is outdated, because something that it rests on has changed; request another, which can keep its sites',
    };
    atDesign().fail(text, { code: 'CONFLICT' });
  }
  const earlier = await manager.findBy(DesignDraft, { designId: id });
  const open = await manager.find(Registration, {
    where: {
      id: Any(earlier.flatMap(({ stationFilingIds }) => stationFilingIds)),
      status: In(TRANSITIONS.withdraw.from),
    },
    order: { id: 'ASC' },
  });
  if (open.length === 0) return;
  const ids = open.map((filing) => filing.id).join(', ');
  const text = {
    es: `el diseño ya tiene solicitudes abiertas (id ${ids}); retírelas para redactarlo de nuevo`,
    en: `the design already has open filings (id ${ids}); withdraw them to draft it again`,
  };
  atDesign().fail(text, { code: 'CONFLICT' });
}

/** A filing is read by ATT, so its words are Spanish. An existing site's name is another station's. */
function nameOf({ name, siteKind, position }: DesignedStation, designId: number): string {
  if (name !== null && siteKind !== SiteKind.EXISTING) return name;
  return `Diseño ${designId}, sitio ${position}${name === null ? '' : `, junto a ${name}`}`.slice(0, MAX_NAME_LENGTH);
}

/** The schedule's own checks name its milestones, of which the caller gave only the dates. */
async function draftSchedule(
  tx: Transaction,
  licenseId: number,
  milestones: MilestoneInput[],
  remarks: string,
): Promise<Registration> {
  try {
    return await draftRegistration(tx, { schedule: { licenseId, kind: ObligationKind.COVERAGE, milestones }, remarks });
  } catch (error) {
    if (!(error instanceof RegistryError) || error.problems.length === 0) throw error;
    const problems = error.problems.map((problem) => ({
      ...problem,
      path: ['input', 'stagesDueOn', ...problem.path.filter((step) => typeof step === 'number')],
    }));
    throw RegistryError.of(error.code, ...problems);
  }
}

/**
 * The coverage after each chosen station, which is computed before the write lock is taken. It rests on nothing that
 * the design does not, and `draftDesign` goes on only if the design is current.
 */
export async function measureDraft(runtime: Runtime, ctx: ReadContext, input: DesignDraftInput): Promise<number[]> {
  const design = await getOwnDesign(ctx, input.designId, atDesign());
  const chosen = chooseStations(design, input);
  await requireDraftable(ctx, design);
  return input.hasSchedule === false ? [] : measureStages(runtime, design.licenseId, chosen);
}

export async function draftDesign(
  tx: Transaction,
  input: DesignDraftInput,
  coveredPercents: number[],
): Promise<DesignDraft> {
  const design = await getOwnDesign(tx, input.designId, atDesign());
  const chosen = chooseStations(design, input);
  await requireDraftable(tx, design);
  if (input.hasSchedule === false && input.stagesDueOn) {
    new Problems(['input', 'stagesDueOn']).fail({
      es: 'solo corresponde a un cronograma',
      en: 'goes only with a schedule',
    });
  }
  const { id: designId, licenseId } = design;
  const remarks = `Del diseño de red ${designId}, que no evalúa el acceso, la energía ni el derecho sobre el terreno.`;
  // Art. 14: every station of the network transmits alike.
  const transmission = (await findMainStation(tx, licenseId))?.transmission;
  const stationFilingIds: number[] = [];
  const stages: Stage[] = [];
  for (const [index, proposed] of chosen.entries()) {
    const { role, location, antennaHeightM, erpDbk, pattern, sfnDelayUs } = proposed;
    const name = nameOf(proposed, designId);
    const station = {
      licenseId,
      name,
      role,
      location,
      antennaHeightM,
      power: { erpDbk },
      pattern,
      sfnDelayUs,
      transmission,
    };
    stationFilingIds.push((await draftRegistration(tx, { station, remarks, documentIds: input.documentIds })).id);
    stages.push({ description: `Puesta en operación de «${name}»`, targetPercent: coveredPercents[index] });
  }

  const draft = tx.manager.create(DesignDraft, {
    designId,
    stationFilingIds,
    scheduleFilingId: null,
    scheduleNote: null,
  });
  if (input.hasSchedule !== false) {
    const plan = await planMilestones(tx, await tx.manager.findOneByOrFail(License, { id: licenseId }), stages, input);
    if (Array.isArray(plan)) draft.scheduleFilingId = (await draftSchedule(tx, licenseId, plan, remarks)).id;
    else if (input.hasSchedule || input.stagesDueOn)
      new Problems(['input', plan.field]).fail(plan.text, { code: plan.code, article: 10 });
    else draft.scheduleNote = plan.text;
  }
  return tx.manager.save(draft);
}
