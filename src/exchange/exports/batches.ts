import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';

const BATCH = 500;

/** A list in the order of its ids, a few hundred at a time, so that an export never holds it whole. */
export async function* inBatches<T extends ObjectLiteral & { id: number }>(
  list: SelectQueryBuilder<T>,
): AsyncGenerator<T[]> {
  for (let afterId = 0; ;) {
    const batch = await list
      .clone()
      .andWhere(`${list.alias}.id > :afterId`, { afterId })
      .orderBy(`${list.alias}.id`)
      .limit(BATCH)
      .getMany();
    if (batch.length > 0) yield batch;
    if (batch.length < BATCH) return;
    afterId = batch[BATCH - 1].id;
  }
}
