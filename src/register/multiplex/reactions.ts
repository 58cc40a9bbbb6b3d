import { Any, IsNull } from 'typeorm';
import { emit, EventType } from '../../platform/events/event.entity';
import type { Reaction } from '../../platform/runtime';
import { License } from '../licenses/license.entity';
import { Multiplex } from './multiplex.entity';
import { servicesOf } from './multiplex.service';

/** A provider cannot read its host's multiplex, nor that record's events, so it gets one of its own. */
const onMultiplex: Reaction<Multiplex> = {
  entity: Multiplex,
  async react(tx, after, before) {
    if (!before) return;
    const ids = before.services.flatMap(({ providerLicenseId }) => providerLicenseId ?? []);
    const providers = await tx.manager.find(License, {
      where: { id: Any(ids), voidedAt: IsNull() },
      order: { id: 'ASC' },
    });
    const dropped = providers.filter(
      (provider) => servicesOf(provider, after).length < servicesOf(provider, before).length,
    );
    await emit(
      tx,
      dropped.map((provider) => ({
        type: EventType.HOSTED_SERVICE_DROPPED,
        data: {
          licenseId: String(provider.id),
          hostLicenseId: String(after.licenseId),
          remainingServiceCount: servicesOf(provider, after).length,
        },
        licenseeIds: [provider.licenseeId],
      })),
    );
  },
};

export const MULTIPLEX_REACTIONS = [onMultiplex];
