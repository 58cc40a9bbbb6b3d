// Reads stored checks and findings, for many stations at once.
import { Any } from 'typeorm';
import { type Batch, groupByIds, rowsBy } from '../../platform/graphql/context';
import { type Finding, gravestFirst, StoredFinding } from './finding.entity';
import { InterferenceCase, type InterferenceCheck, seenFrom, worstFirst } from './interference-case.entity';

export const readChecks: Batch<InterferenceCheck[]> = async (manager, stationIds) => {
  const ids = Any([...stationIds]);
  const cases = await manager.findBy(InterferenceCase, [{ victimId: ids }, { interfererId: ids }]);
  return groupByIds(stationIds, cases, ({ victimId, interfererId }) => [victimId, interfererId]).map((own, index) =>
    worstFirst(own.map((each) => seenFrom(stationIds[index], each))),
  );
};

export const readFindings: Batch<Finding[]> = async (manager, stationIds) => {
  const rows = await rowsBy(StoredFinding, 'stationId', {})(manager, stationIds);
  return rows.map(gravestFirst);
};
