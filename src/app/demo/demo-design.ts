// The demo's network design, which the workers make while the demo is already in use.
import { requestDesign } from '../../analysis/designs/design.service';
import { areDesignsCurrent } from '../../analysis/designs/is-current';
import { DesignStatus, NetworkDesign } from '../../analysis/designs/network-design.entity';
import type { SearchResult } from '../../analysis/designs/search-network';
import { SYSTEM } from '../../platform/actor';
import { callerOf } from '../../platform/fair-share';
import type { Service } from '../../platform/jobs/jobs';
import { Routine } from '../../platform/jobs/routine';
import type { Runtime } from '../../platform/runtime';
import { isLiveOn, License } from '../../register/licenses/license.entity';
import { DESIGN } from './demo-data';

const POLL_MS = 500;

/** An earlier run's design serves while it is current. Null once a user has renumbered or ended the licence. */
function findOrRequest(runtime: Runtime): Promise<NetworkDesign | null> {
  return runtime.write(SYSTEM, async (tx) => {
    const { manager, today } = tx;
    const license = await manager.findOneBy(License, { number: DESIGN.number });
    if (!license || !isLiveOn(license, today)) return null;
    const last = await manager.findOne(NetworkDesign, { where: { caller: callerOf(SYSTEM) }, order: { id: 'DESC' } });
    if (last && (last.status === DesignStatus.PENDING || (await areDesignsCurrent(manager, [last.id], today))[0]))
      return last;
    return requestDesign(tx, { licenseId: license.id, maxStations: DESIGN.maxStations });
  });
}

export async function followDemoDesign(runtime: Runtime, show: (design: SearchResult) => void): Promise<Service> {
  let awaitedId = (await findOrRequest(runtime))?.id;
  return new Routine("Following the demo's design", POLL_MS, runtime.log, async () => {
    if (awaitedId === undefined) return;
    const { status, result } = await runtime.manager.findOneByOrFail(NetworkDesign, { id: awaitedId });
    if (status !== DesignStatus.PENDING) awaitedId = undefined;
    if (result) show(result);
  });
}
