// What every result over the terrain says of itself: its model, its terrain, and what to beware of.
import { Ctx, ObjectType, Resolver, Root } from 'type-graphql';
import type { Text } from '../../language/text';
import type { Context } from '../../platform/graphql/context';
import { describeEnum, Open } from '../../platform/graphql/decorators';
import { TerrainBasis } from '../../radio/propagation/ground';
import { TerrainSource, terrainSourceOf } from '../studies/study.entity';

export enum PropagationModel {
  P1546 = 'P1546',
  P1812 = 'P1812',
}

describeEnum(PropagationModel, 'PropagationModel', 'How a field is predicted.', {
  P1546: "ITU-R P.1546-6's curves.",
  P1812: 'ITU-R P.1812, over the whole profile of each path. It decides no legal verdict.',
});

/** It is plain data, so a result can store it as JSON. */
@ObjectType({ description: 'The model and the terrain that a result rests on.' })
export class TerrainModelBasis {
  @Open(() => PropagationModel, 'The model.')
  model!: PropagationModel;

  @Open(() => TerrainBasis, 'How much terrain there was. Here FULL means along the whole of every path.')
  terrain!: TerrainBasis;

  @Open(() => [TerrainSource], 'The elevation files, finest first.')
  terrainSources!: TerrainSource[];

  @Open(() => Boolean, 'Whether some of the terrain is coarser than 3″, which smooths ridges away.')
  isTerrainCoarse!: boolean;

  notes!: Text[];
}

@Resolver(() => TerrainModelBasis)
export class TerrainModelBasisResolver {
  @Open(() => [String], 'What was assumed or missing, in the language of the request.')
  notes(@Root() { notes }: TerrainModelBasis, @Ctx() { language }: Context): string[] {
    return notes.map((note) => note[language]);
  }
}

/** 3″, with room for a 90 or 100 m grid in metres. */
const MAX_FINE_ARCSEC = 3.5;

export const isCoarse = ({ resolutionArcsec }: TerrainSource): boolean => resolutionArcsec > MAX_FINE_ARCSEC;

const TERRAIN_NOTES: Record<TerrainBasis, Text[]> = {
  FULL: [],
  PARTIAL: [
    {
      es: 'Falta parte del terreno, y allí se mantuvo la última altura conocida: puede haber sombras que no se ven.',
      en: 'Some terrain is missing, and there the last known height was held: there may be shadows that do not show.',
    },
  ],
  LEVEL_GROUND: [
    {
      es: 'No hay terreno en el sitio de la estación, y se supuso suelo plano: ningún cerro produce sombra.',
      en: "There is no terrain at the station's site, so the ground was taken as level: no ridge casts a shadow.",
    },
  ],
};

const COARSE_TERRAIN: Text = {
  es: 'Hay terreno más grueso que 3″: con un paso de 500 m, un trayecto de cada veinte cambia en más de 11 dB.',
  en: 'Some terrain is coarser than 3″: a step of 500 m moves one path in twenty by over 11 dB.',
};

/** `sources` are the files that gave heights. The notes about the terrain are added here, before the others. */
export function terrainModelBasisOf(
  terrain: TerrainBasis,
  sources: readonly TerrainSource[],
  notes: readonly Text[] = [],
): TerrainModelBasis {
  const isTerrainCoarse = sources.some(isCoarse);
  return {
    model: PropagationModel.P1812,
    terrain,
    terrainSources: sources.map(terrainSourceOf),
    isTerrainCoarse,
    notes: [...TERRAIN_NOTES[terrain], ...(isTerrainCoarse ? [COARSE_TERRAIN] : []), ...notes],
  };
}

/** Of a result that is made from several others; null with none. */
export function joinBases(bases: readonly TerrainModelBasis[]): TerrainModelBasis | null {
  if (bases.length === 0) return null;
  const sources = new Map(bases.flatMap(({ terrainSources }) => terrainSources.map((each) => [each.name, each])));
  const notes = new Map(bases.flatMap((basis) => basis.notes.map((note) => [note.en, note])));
  const [{ model, terrain }] = bases;
  return {
    model,
    terrain: bases.every((basis) => basis.terrain === terrain) ? terrain : TerrainBasis.PARTIAL,
    terrainSources: [...sources.values()].sort((a, b) => a.resolutionArcsec - b.resolutionArcsec),
    isTerrainCoarse: bases.some(({ isTerrainCoarse }) => isTerrainCoarse),
    notes: [...notes.values()],
  };
}
