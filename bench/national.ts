// The whole registry, as real processes, with 2,000 and 20,000 invented stations. Other sizes can be given as arguments.
import { benchEdits } from './national/edits';
import { type Nation, withNation } from './national/nation';
import { benchPaging, benchStatements } from './national/reads';
import { benchBusyReads, recomputeCostMs } from './national/recompute';
import { judge } from './support';

const MAX_MEMORY_MB = 1000;

async function compareSizes(small: Nation, large: Nation): Promise<void> {
  await benchPaging(small, large);
  const [oneMs, twoMs] = [await recomputeCostMs(small, 1), await recomputeCostMs(small, 2)];
  judge('Two workers against one', oneMs / twoMs, 'at least', 1.6);
  const largeMs = await recomputeCostMs(large, 2);
  judge(
    `Cost for each station plus check: ${twoMs.toFixed(1)} ms, and ${largeMs.toFixed(1)} ms in the large registry`,
    largeMs / twoMs,
    'at most',
    1.3,
  );
  const peakMb = Math.max(small.peakMb, large.peakMb);
  judge(`Peak memory of any process, ${peakMb.toFixed(0)} MB, against 1 GB`, peakMb / MAX_MEMORY_MB, 'at most', 1);
}

const [smallCount = 2000, largeCount = smallCount * 10] = process.argv.slice(2).map(Number);

void withNation(smallCount, async (small) => {
  await benchStatements(small);
  await benchEdits(small);
  await benchBusyReads(small);
  await withNation(largeCount, (large) => compareSizes(small, large));
});
