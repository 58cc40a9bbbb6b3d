// What a reader of a field over the terrain should beware of.
import type { PathSurvey } from '../../engine/reception/terrain-path.tasks';
import type { Text } from '../../language/text';
import { MIN_PATH_KM } from '../../radio/propagation/p1812/terrain-model';
import { strongestElevationDeg, VerticalPattern } from '../../radio/propagation/vertical-pattern';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import type { StationFacts } from '../../register/stations/station-facts';
import { type TerrainModelBasis, terrainModelBasisOf } from './terrain-model-basis';

/** A void this long can hide a ridge. */
const LONG_VOID_KM = 0.5;
/** Less is a pattern file's rounding. */
const SLIGHT_DB = 0.1;
/** A vertical pattern is often given in whole degrees. */
const SAME_TILT_DEG = 0.5;

const NO_VERTICAL_PATTERN: Text = {
  es: 'No se declaró diagrama vertical, así que no hay atenuación vertical.',
  en: 'No vertical pattern is declared, so there is no vertical attenuation.',
};

const ONLY_TILT: Text = {
  es: 'Se declaró la inclinación pero no el diagrama vertical, así que no hay atenuación vertical.',
  en: 'A tilt is declared but no vertical pattern, so there is no vertical attenuation.',
};

const OTHER_TILT: Text = {
  es: 'La inclinación declarada no es la del haz del diagrama vertical. Solo cuenta la del diagrama.',
  en: "The declared tilt is not that of the vertical pattern's beam. Only the pattern's counts.",
};

const TILT_COUNTED_TWICE: Text = {
  es: 'El diagrama horizontal no llega a 0 dB, y el vertical atenúa en el horizonte. Si el horizontal es un corte en el horizonte, esa pérdida cuenta dos veces y el campo sale bajo: declare el corte en el haz principal.',
  en: 'The horizontal pattern never reaches 0 dB, and the vertical one attenuates at the horizon. If the horizontal one is a cut at the horizon, that loss counts twice and the field is too low: declare the cut through the main beam.',
};

const FREE_SPACE: Text = {
  es: `A menos de ${MIN_PATH_KM * 1000} m de la torre no rige UIT-R P.1812, y el campo es el del espacio libre.`,
  en: `Within ${MIN_PATH_KM * 1000} m of the mast ITU-R P.1812 does not apply, and the field is that of free space.`,
};

const LONG_VOID: Text = {
  es: `El trayecto cruza en línea recta un vacío del terreno de más de ${LONG_VOID_KM * 1000} m, que puede ocultar un cerro.`,
  en: `The path is drawn straight across a void in the terrain of over ${LONG_VOID_KM * 1000} m, which may hide a ridge.`,
};

type Antenna = Pick<StationFacts, 'pattern' | 'verticalPattern' | 'tiltDeg'>;

export function antennaNotesOf({ pattern, verticalPattern, tiltDeg }: Antenna): Text[] {
  if (!verticalPattern) return [tiltDeg ? ONLY_TILT : NO_VERTICAL_PATTERN];
  const notes: Text[] = [];
  // A tilt is positive below the horizon, and an elevation above it.
  if (tiltDeg !== null && Math.abs(tiltDeg + strongestElevationDeg(verticalPattern)) > SAME_TILT_DEG)
    notes.push(OTHER_TILT);
  const isAlwaysAttenuated = pattern?.every(({ attenuationDb }) => attenuationDb > SLIGHT_DB);
  if (isAlwaysAttenuated && new VerticalPattern(verticalPattern).attenuationDb(0) > SLIGHT_DB)
    notes.push(TILT_COUNTED_TWICE);
  return notes;
}

export function pathBasisOf(path: PathSurvey, files: TerrainFile[], antennaNotes: Text[]): TerrainModelBasis {
  const sources = path.fileNames.map((fileName) => files.find(({ name }) => name === fileName)!);
  return terrainModelBasisOf(path.terrain, sources, [
    ...(path.distanceKm < MIN_PATH_KM ? [FREE_SPACE] : []),
    ...(path.longestVoidKm > LONG_VOID_KM ? [LONG_VOID] : []),
    ...antennaNotes,
  ]);
}
