// What all studies share: the method, its parameters and the terrain on record.
import { Column, Entity, type EntityManager } from 'typeorm';
import type { Basis } from '../engine/engine';
import { METHOD_VERSION } from '../engine/site-study';
import type { Bounds } from '../geo/location';
import { announce, type Transaction } from '../platform/runtime';
import { readState, writeState } from '../platform/state';
import { isSameValue } from '../records/save';
import { PARAMETERS } from '../regulation/parameters';
import type { TerrainFile } from '../terrain/terrain-file';
import { STATION_STUDIES } from './request-studies';
import { TerrainSource } from './study';

@Entity('terrain_files')
export class TerrainRecord extends TerrainSource implements TerrainFile {
  @Column('jsonb') bounds!: Bounds;
  @Column('int') columns!: number;
  @Column('int') rows!: number;
  @Column('bigint') sizeBytes!: number;
  @Column('bigint') modifiedMs!: number;
}

/** Announced whenever the basis may have changed, for features that keep studies of their own. */
export class BasisChange {}

export async function readBasis(manager: EntityManager): Promise<Basis> {
  return { parameters: PARAMETERS, terrainFiles: await manager.find(TerrainRecord, { order: { name: 'ASC' } }) };
}

/** After an upgrade that changed the method or its parameters, has everything studied again. */
export async function adoptMethod(tx: Transaction): Promise<void> {
  const method = { version: METHOD_VERSION, parameters: PARAMETERS };
  if (isSameValue(await readState(tx.manager, 'studyBasis'), method)) return;
  await writeState(tx.manager, 'studyBasis', method);
  await STATION_STUDIES.request(tx, 'TRUE');
  await announce(tx, BasisChange, {}, null);
}
