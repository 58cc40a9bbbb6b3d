// From an edit in La Paz to CURRENT, as a client sees it, against both contours of one station by the plain implementation.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { emitterOf } from '../../src/analysis/studies/site-inputs';
import { Station } from '../../src/register/stations/station.entity';
import { plainTile } from '../../test/plain/ground';
import { PlainStation } from '../../test/plain/station';
import { seededRandom } from '../../test/support/random';
import { read, updateOf } from '../../test/support/records';
import { judge, LA_PAZ_TILE, median, percentile, referencePath, timeMs } from '../support';
import type { Nation } from './nation';

const EDITS = 100;
const PLAIN_STUDIES = 9;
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

  const ground = plainTile(fs.readFileSync(referencePath(`terrain/${LA_PAZ_TILE}`)), -17, -69);
  const plainMs: number[] = [];
  for (const station of drawn.slice(0, PLAIN_STUDIES)) {
    const study = () => {
      const plain = new PlainStation(emitterOf(station), ground);
      return [plain.protectedContourKm(), plain.interferingContourKm()];
    };
    plainMs.push(await timeMs(study));
  }
  const [middle, slow, plain] = [median(editsMs), percentile(editsMs, 0.95), median(plainMs)];
  const figures = `median ${middle.toFixed(0)} ms, 95th percentile ${slow.toFixed(0)} ms, plain study ${plain.toFixed(0)} ms`;
  judge(`From an edit to CURRENT: ${figures}`, slow / plain, 'at most', 1);
}
