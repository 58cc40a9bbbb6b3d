// Single paths by ITU-R P.1812, each with the files that gave its heights.
import { Course } from '../../radio/geo/course';
import type { Bounds, Location } from '../../radio/geo/location';
import { type Ground, TerrainBasis } from '../../radio/propagation/ground';
import { stepCount } from '../../radio/propagation/p1812/even-profiler';
import { filesOver, type Terrain } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import type { SharedInputs } from '../engine';
import { groundBetween } from '../stations/ground-between';
import type { TerrainEmitter } from './terrain-inputs';
import { type TerrainDetails, TerrainStation } from './terrain-station';

export interface ReceiverPlace extends Location {
  heightM: number;
}

export interface PathSurvey {
  distanceKm: number;
  terrain: TerrainBasis;
  /** Finest first. A coarse file that lies wholly under a finer one is not among them. */
  fileNames: string[];
  longestVoidKm: number;
}

export interface TerrainPathTasks {
  traceTerrainPath(
    emitter: TerrainEmitter,
    place: ReceiverPlace,
    timePercent: number,
    sharedInputs: SharedInputs,
  ): Promise<TerrainDetails & PathSurvey>;
  predictTerrainFields(
    emitter: TerrainEmitter,
    places: ReceiverPlace[],
    sharedInputs: SharedInputs,
  ): Promise<(PathSurvey & { field50DbuVm: number; field90DbuVm: number })[]>;
}

interface Layer {
  name: string;
  ground: Ground;
}

function surveyLayers(
  layers: Layer[],
  site: Location,
  place: Location,
): Pick<PathSurvey, 'fileNames' | 'longestVoidKm'> {
  const course = new Course(site);
  course.aim(place.latitude, place.longitude);
  const steps = stepCount(course.distanceKm);
  const used = new Set<Layer>();
  let [voidSteps, longestVoidSteps] = [0, 0];
  for (let step = 0; step <= steps; step++) {
    course.moveTo(step / steps);
    const { latitude, longitude } = course;
    const layer = layers.find(({ ground }) => !Number.isNaN(ground.heightM(latitude, longitude)));
    if (layer) {
      used.add(layer);
      longestVoidSteps = Math.max(longestVoidSteps, voidSteps);
      voidSteps = 0;
    } else {
      // Where no file reaches, terrain is missing, and nothing is bridged.
      voidSteps += layers.some(({ ground }) => ground.covers(latitude, longitude)) ? 1 : -Infinity;
    }
  }
  return {
    // With the whole path in a void, the site's height came from the ground around it.
    fileNames: layers.filter((layer) => used.size === 0 || used.has(layer)).map(({ name }) => name),
    longestVoidKm: (course.distanceKm * longestVoidSteps) / steps,
  };
}

export function terrainPathTasks(terrain: Terrain): TerrainPathTasks {
  async function layersOver(files: TerrainFile[], bounds: Bounds): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const file of filesOver(files, bounds))
      layers.push({ name: file.name, ground: await terrain.groundOver([file], bounds) });
    return layers;
  }

  async function reach(
    emitter: TerrainEmitter,
    place: ReceiverPlace,
    { terrainFiles, parameters }: SharedInputs,
  ): Promise<[TerrainStation, PathSurvey]> {
    const { latitude, longitude, heightM } = place;
    const far = { west: longitude, south: latitude, east: longitude, north: latitude };
    const { ground, bounds } = await groundBetween(terrain, emitter.site, far, terrainFiles);
    const station = new TerrainStation(emitter, ground, parameters, heightM);
    station.reach(latitude, longitude);
    const basis = station.basisOf(station.isTerrainKnown);
    const layers = basis === TerrainBasis.LEVEL_GROUND ? [] : await layersOver(terrainFiles, bounds);
    return [station, { distanceKm: station.distanceKm, terrain: basis, ...surveyLayers(layers, emitter.site, place) }];
  }

  return {
    async traceTerrainPath(emitter, place, timePercent, sharedInputs) {
      const [station, survey] = await reach(emitter, place, sharedInputs);
      return { ...station.details(timePercent), ...survey };
    },
    async predictTerrainFields(emitter, places, sharedInputs) {
      const fields = [];
      for (const place of places) {
        const [station, survey] = await reach(emitter, place, sharedInputs);
        fields.push({ ...survey, field50DbuVm: station.fieldDbuVm(50), field90DbuVm: station.fieldDbuVm(90) });
      }
      return fields;
    },
  };
}
