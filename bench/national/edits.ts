// From an edit in La Paz to CURRENT, as a client sees it.
import { setTimeout as sleep } from 'node:timers/promises';
import { Station } from '../../src/register/stations/station.entity';
import { seededRandom } from '../../test/support/random';
import { read, updateOf } from '../../test/support/records';
import { median, percentile, timeMs } from '../support';
import type { Nation } from './nation';

const EDITS = 100;
const POLL_MS = 10;
const LA_PAZ = 'latitude BETWEEN -16.65 AND -16.4 AND longitude BETWEEN -68.3 AND -68';

/** Stations drawn at random, each edited once, on a server that has just started and so has nothing cached. */
export async function benchEdits(nation: Nation): Promise<void> {
  const random = seededRandom(584);
  const inLaPaz = await nation.runtime.manager
    .createQueryBuilder(Station, 'station')
    .where(LA_PAZ)
    .orderBy('id')
    .getMany();
  const drawn = Array.from(
    { length: Math.min(EDITS, inLaPaz.length) },
    () => inLaPaz.splice(Math.floor(random() * inLaPaz.length), 1)[0],
  );

  const editsMs: number[] = [];
  await nation.running(['serve'], {}, async (client) => {
    for (const { id, revision, antennaHeightM } of drawn) {
      const edit = async () => {
        await client.get(updateOf('Station'), { id, revision, changes: { antennaHeightM: antennaHeightM + 1 } });
        while ((await read(client, 'station', String(id), 'studyStatus')).studyStatus !== 'CURRENT')
          await sleep(POLL_MS);
      };
      editsMs.push(await timeMs(edit));
      await nation.studied();
    }
  });

  const [middleMs, slowMs] = [median(editsMs), percentile(editsMs, 0.95)].map((ms) => ms.toFixed(0));
  console.log(`From an edit to CURRENT: median ${middleMs} ms, 95th percentile ${slowMs} ms (no target)`);
}
