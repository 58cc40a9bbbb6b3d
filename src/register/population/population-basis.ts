// What a count of people says of its data, and of how fine a count that data can give.
import { Ctx, Int, ObjectType, Resolver, Root } from 'type-graphql';
import type { PeopleTally } from '../../engine/coverage/tally-people';
import type { Text } from '../../language/text';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';

export const GAZETTEER_NAME = 'GeoNames towns (geonames.org, CC BY 4.0)';

const withAdvice = ({ es, en }: Text): Text => ({
  es: `${es} Un administrador puede importar, como Población, las manzanas o comunidades del censo del INE, los recintos electorales o una grilla como WorldPop.`,
  en: `${en} An admin can import, as Population, INE's census blocks or communities, polling places or a grid such as WorldPop.`,
});

export const LOAD_POPULATION = withAdvice({
  es: 'Solo hay población por ciudades y pueblos enteros, sin El Alto, así que no se cuenta nada menor que un pueblo.',
  en: 'Population is known only for whole towns, without El Alto, so nothing finer than a town is counted.',
});

const NOBODY = withAdvice({
  es: 'La población cargada no tiene ningún punto en esta área de servicio.',
  en: 'The loaded population has no point in this service area.',
});

const LUMPED = withAdvice({
  es: 'La mayoría de la gente del área está en un solo punto, o en puntos que son ciudades enteras. Cada punto cuenta entero o no cuenta, así que un 0 no significa que allí no viva nadie.',
  en: "Most of the area's people are at one point, or at points that are whole towns. A point counts whole or not at all, so a 0 does not mean that nobody lives there.",
});

/** It is plain data, so a result can store it as JSON. */
@ObjectType({ description: "The points that a service area's people were counted from." })
export class PopulationBasis {
  @Open(() => String, 'The population set, or the packaged gazetteer.')
  sourceName!: string;

  @Open(() => Int, 'How many of its points are in the service area.')
  pointCount!: number;

  @Open(() => Boolean, 'Whether parts of the area are counted: not with the gazetteer, or with no point there.')
  isFineGrained!: boolean;

  note!: Text | null;
}

@Resolver(() => PopulationBasis)
export class PopulationBasisResolver {
  @Open(() => String, 'Why a count is missing or rough, and what to load, in the language of the request.', OPTIONAL)
  note(@Root() { note }: PopulationBasis, @Ctx() { language }: Context): string | null {
    return note?.[language] ?? null;
  }
}

/** The tally is of the whole service area. */
export function populationBasisOf(
  sourceName: string,
  { people, pointCount, lumpedPeople }: PeopleTally,
): PopulationBasis {
  const source = { sourceName, pointCount };
  if (sourceName === GAZETTEER_NAME) return { ...source, isFineGrained: false, note: LOAD_POPULATION };
  if (Math.round(people) === 0) return { ...source, isFineGrained: false, note: NOBODY };
  return { ...source, isFineGrained: true, note: lumpedPeople > people / 2 ? LUMPED : null };
}
