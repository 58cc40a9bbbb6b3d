import { type EntityManager, IsNull } from 'typeorm';
import { Problems } from '../../platform/problems';
import { findReferenced, parseId } from '../../platform/records/find';
import { changeRecord, createRecord, requireRevision } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import type { CalendarDate } from '../../regulation/calendar';
import { MODEL_NUMBERS, type MultiplexPlan, type Service } from '../../regulation/multiplex';
import { isLiveOn, License, LICENSE, LicenseKind } from '../licenses/license.entity';
import { requireNotVoided } from '../licenses/license.service';
import { Multiplex, MULTIPLEX } from './multiplex.entity';
import type { MultiplexInput, MultiplexServiceInput } from './multiplex.inputs';

const MAX_SERVICES = 16;

export function findMultiplex(manager: EntityManager, licenseId: number): Promise<Multiplex | null> {
  return manager.findOneBy(Multiplex, { licenseId });
}

export async function checkProviders(
  { manager }: ReadContext,
  licenseId: number,
  { services }: MultiplexPlan,
  problems: Problems,
): Promise<void> {
  for (const [index, { providerLicenseId: id }] of services.entries()) {
    if (id === null || (await manager.existsBy(License, { id, hostLicenseId: licenseId, voidedAt: IsNull() })))
      continue;
    const text = {
      es: 'no es una licencia de valor agregado asignada a este canal',
      en: 'is not a value-added licence that is assigned to this channel',
    };
    problems.at('services', index, 'providerLicenseId').add(text, { code: 'NOT_FOUND' });
  }
}

function checkService(
  { format, layer, providerLicenseId, delivery, ...given }: MultiplexServiceInput,
  problems: Problems,
): Service {
  const isProviders = providerLicenseId !== null && providerLicenseId !== undefined;
  if (delivery && !isProviders)
    problems.at('delivery').add({ es: 'solo corresponde a un proveedor', en: "goes only with a provider's service" });
  if (delivery) problems.at('delivery', 'packetBytes').number(delivery.packetBytes, { min: 1, max: 10_000 });
  return {
    name: problems.at('name').text(given.name),
    format,
    bitRateMbps: problems.at('bitRateMbps').optionalNumber(given.bitRateMbps, { min: 0.001, max: 100, unit: 'Mbit/s' }),
    layer: layer ?? null,
    providerLicenseId: isProviders ? parseId(providerLicenseId) : null,
    delivery: delivery ? { ...delivery } : null,
  };
}

export async function checkMultiplex(
  ctx: ReadContext,
  input: MultiplexInput,
  problems: Problems,
): Promise<{ license: License | null; plan: MultiplexPlan }> {
  const license = await findReferenced(ctx, LICENSE, input.licenseId, problems.at('licenseId'));
  if (license) requireNotVoided(license, problems.at('licenseId'));
  if (license && license.kind !== LicenseKind.DIGITAL_BROADCASTING) {
    problems
      .at('licenseId')
      .add(
        { es: 'solo la radiodifusión digital tiene múltiplex', en: 'only digital broadcasting has a multiplex' },
        { code: 'RULE_VIOLATION' },
      );
  }
  if (!MODEL_NUMBERS.includes(input.planningModel))
    problems.at('planningModel').add({ es: 'debe estar entre 1 y 5', en: 'must be from 1 to 5' }, { article: 33 });
  const given = problems.at('services').hasAtMost(input.services, MAX_SERVICES) ? input.services : [];
  const services = given.map((service, index) => checkService(service, problems.at('services', index)));
  services.forEach(({ name }, index) => {
    if (services.findIndex((other) => other.name === name) < index)
      problems.at('services', index, 'name').add({ es: 'está repetido', en: 'is given twice' });
  });
  const plan = { planningModel: input.planningModel, services };
  if (license) await checkProviders(ctx, license.id, plan, problems);
  return { license, plan };
}

export async function saveMultiplex(
  tx: Transaction,
  owner: Pick<Multiplex, 'licenseId' | 'licenseeId'>,
  plan: MultiplexPlan,
  reason?: string,
): Promise<Multiplex> {
  const before = await findMultiplex(tx.manager, owner.licenseId);
  return before
    ? changeRecord(tx, MULTIPLEX, before, plan, reason)
    : createRecord(tx, MULTIPLEX, { ...owner, ...plan }, reason);
}

export async function setMultiplex(
  tx: Transaction,
  expectedRevision: number,
  input: MultiplexInput,
): Promise<Multiplex> {
  const problems = new Problems(['input']);
  const { license, plan } = await checkMultiplex(tx, input, problems);
  problems.throwIfAny();
  requireRevision((await findMultiplex(tx.manager, license!.id)) ?? { revision: 0 }, expectedRevision);
  return saveMultiplex(tx, { licenseId: license!.id, licenseeId: license!.licenseeId }, plan);
}

/** A provider's own services, out of its host's multiplex. */
export function servicesOf({ id }: License, hosts: MultiplexPlan | null | undefined): Service[] {
  return hosts?.services.filter(({ providerLicenseId }) => providerLicenseId === id) ?? [];
}

export function findProviders(manager: EntityManager, hostLicenseId: number): Promise<License[]> {
  return manager.findBy(License, { hostLicenseId });
}

/** The services whose provider has ended, or is no longer among those that name this host. */
export function lapsedServicesOf(plan: MultiplexPlan | null, providers: License[], today: CalendarDate): Service[] {
  const liveIds = providers.filter((provider) => isLiveOn(provider, today)).map(({ id }) => id);
  return plan?.services.filter(({ providerLicenseId: id }) => id !== null && !liveIds.includes(id)) ?? [];
}
