// Requesting, finding and cancelling designs.
import type { DesignRequest } from '../../engine/design/design';
import { inSpanish, LICENSE_STATUSES } from '../../language/vocabulary';
import { hasPermission, ifOwn } from '../../platform/actor';
import { RegistryError } from '../../platform/errors';
import { EventType } from '../../platform/events/event.entity';
import { emit, type NewEvent } from '../../platform/events/event.entity';
import { callerOf } from '../../platform/fair-share';
import { requestJobs } from '../../platform/jobs/outbox';
import { Problems } from '../../platform/problems';
import { findReferenced, getOwn, type Id, parseId } from '../../platform/records/find';
import type { Reaction, ReadContext, Transaction } from '../../platform/runtime';
import { isLiveOn, License, LICENSE, LicenseKind, statusOn } from '../../register/licenses/license.entity';
import { requireNotVoided } from '../../register/licenses/license.service';
import type { CalendarDate } from '../../regulation/calendar';
import { StudyQueue } from '../studies/study-queue';
import { checkDesignInput, type NetworkDesignInput } from './design.inputs';
import { DesignStatus, NetworkDesign } from './network-design.entity';

export const MAX_PENDING_DESIGNS = 3;

class DesignQueue extends StudyQueue {
  override async fail({ manager, now }: Transaction, id: number, failure: string): Promise<void> {
    await manager.update(NetworkDesign, { id }, { status: DesignStatus.FAILED, failure, finishedAt: now });
  }
}

export const DESIGNS_QUEUE: StudyQueue = new DesignQueue('network-design', 'network_designs');

export function endEventOf({ id, licenseId, licenseeId }: NetworkDesign, status: DesignStatus): NewEvent {
  const data = { networkDesignId: String(id), licenseId: String(licenseId), status };
  return { type: EventType.NETWORK_DESIGN_FINISHED, data, licenseeIds: [licenseeId] };
}

function checkDesignable(license: License, today: CalendarDate, problems: Problems): void {
  requireNotVoided(license, problems);
  if (license.kind === LicenseKind.VALUE_ADDED) {
    const text = {
      es: 'una licencia de valor agregado no tiene estaciones',
      en: 'a value-added licence has no stations',
    };
    problems.add(text, { code: 'RULE_VIOLATION', article: 19 });
  } else if (license.kind !== LicenseKind.DIGITAL_BROADCASTING) {
    const text = {
      es: 'la licencia es analógica, y solo se diseñan redes digitales',
      en: 'the licence is analog, and only digital networks are designed',
    };
    problems.add(text, { code: 'RULE_VIOLATION' });
  } else if (!isLiveOn(license, today)) {
    const status = statusOn(license, today);
    const text = {
      es: `la licencia está ${inSpanish(LICENSE_STATUSES, status)}, y no admite estaciones nuevas`,
      en: `the licence is ${status.toLowerCase()}, and takes no new stations`,
    };
    problems.add(text, { code: 'RULE_VIOLATION' });
  }
}

export async function checkDesignRequest(ctx: ReadContext, input: NetworkDesignInput): Promise<DesignRequest> {
  const problems = new Problems(['input']);
  const license = await findReferenced(ctx, LICENSE, input.licenseId, problems.at('licenseId'));
  if (license) checkDesignable(license, ctx.today, problems.at('licenseId'));
  const request = checkDesignInput(input, problems);
  problems.throwIfAny();
  return { ...request, licenseId: license!.id };
}

export async function requestDesign(tx: Transaction, input: NetworkDesignInput): Promise<NetworkDesign> {
  const { licenseId, ...request } = await checkDesignRequest(tx, input);
  const caller = callerOf(tx.actor);
  if ((await tx.manager.countBy(NetworkDesign, { caller, status: DesignStatus.PENDING })) >= MAX_PENDING_DESIGNS) {
    throw new RegistryError('LIMIT_EXCEEDED', {
      es: `Ya tiene ${MAX_PENDING_DESIGNS} diseños sin terminar; aguarde a que termine alguno, o cancélelo.`,
      en: `You already have ${MAX_PENDING_DESIGNS} unfinished designs; let one finish, or cancel it.`,
    });
  }
  const { licenseeId } = await getOwn(tx, LICENSE, licenseId);
  const { identifiers } = await tx.manager.insert(NetworkDesign, {
    licenseId,
    licenseeId,
    caller,
    request,
    requestedAt: tx.now,
    status: DesignStatus.PENDING,
    progressPercent: 0,
  });
  const id = identifiers[0].id as number;
  await requestJobs(tx, DESIGNS_QUEUE.name, [{ targetId: id, serial: 0 }]);
  return getOwnDesign(tx, id);
}

/** Null too when it is another licensee's. */
export async function findOwnDesign({ manager, actor }: ReadContext, id: Id): Promise<NetworkDesign | null> {
  return ifOwn(actor, await manager.findOneBy(NetworkDesign, { id: parseId(id) }));
}

export async function getOwnDesign(ctx: ReadContext, id: Id, problems = new Problems(['id'])): Promise<NetworkDesign> {
  const text = { es: 'no existe ese diseño', en: 'there is no such design' };
  return (await findOwnDesign(ctx, id)) ?? problems.fail(text, { code: 'NOT_FOUND' });
}

/** Its worker sees this before its next task, and gives up. */
async function stop(tx: Transaction, design: NetworkDesign): Promise<void> {
  await tx.manager.update(NetworkDesign, { id: design.id }, { status: DesignStatus.CANCELLED, finishedAt: tx.now });
  await emit(tx, [endEventOf(design, DesignStatus.CANCELLED)]);
}

/** One that has already ended stays as it is: a client cannot know that it finished a moment ago. */
export async function cancelDesign(tx: Transaction, id: Id): Promise<NetworkDesign> {
  const design = await getOwnDesign(tx, id);
  if (design.status !== DesignStatus.PENDING) return design;
  if (design.caller !== callerOf(tx.actor) && !hasPermission(tx.actor, 'manage')) {
    throw new RegistryError('FORBIDDEN', {
      es: 'La ATT pidió este diseño, y solo ella puede cancelarlo.',
      en: 'ATT requested this design, and only ATT may cancel it.',
    });
  }
  await stop(tx, design);
  return getOwnDesign(tx, id);
}

/** A seller's design must not go on to read what is now the buyer's. */
export const cancelOnTransfer: Reaction<License> = {
  entity: License,
  async react(tx, { id: licenseId, licenseeId }, before) {
    if (!before || before.licenseeId === licenseeId) return;
    const where = { licenseId, status: DesignStatus.PENDING };
    for (const design of await tx.manager.find(NetworkDesign, { where, order: { id: 'ASC' } })) await stop(tx, design);
  },
};
