// One search's inputs and threads, and the scene that it tries its sites against.
import { setImmediate } from 'node:timers/promises';
import { AIM_SECTOR_DEG, AIM_SECTORS, Sample, Scene } from '../../engine/design/scene';
import { Neighbor } from '../../engine/engine';
import { AreaPoints } from '../../engine/reception/area-points';
import { findThreats } from '../../engine/reception/assess-network';
import { angleBetweenDeg, discriminationDb, powerOf, Reception } from '../../engine/reception/reception';
import { Tasks } from '../../engine/thread';
import { Text } from '../../language/text';
import { Runtime } from '../../platform/runtime';
import { Threads } from '../../platform/threads';
import { boundsOf } from '../../radio/geo/polygon';
import { pointsWithin } from '../../radio/geo/weighted-points';
import { readFinePopulation } from '../../register/population/count';
import { LOAD_POPULATION, populationBasisOf } from '../../register/population/population-basis';
import { StationRole } from '../../register/stations/station-facts';
import { LOWEST_ERP_DBK, stepAtMost } from '../planning/erp-steps';
import { newFieldCache, ThreadFields } from '../reception/thread-fields';
import { DesignInputs, PresentStation } from './read-design-inputs';

/** The search weighs the interferers that could be strongest. The reported figures count them all. */
const WEIGHED_INTERFERERS = 32;

export interface Population {
  /** Null where no fine population has anybody in the area. */
  people: AreaPoints | null;
  note: Text | null;
}

export class DesignRun {
  /** Its own, so that a design's many trials do not push out the audiences' paths. */
  readonly cache = newFieldCache();
  readonly main: PresentStation | undefined;

  constructor(
    readonly runtime: Runtime,
    readonly inputs: DesignInputs,
    private readonly beforeEachTask?: () => Promise<void>,
  ) {
    this.main = inputs.present.find(({ role }) => role === StationRole.MAIN);
  }

  readonly beforeTask = async (): Promise<void> => {
    await setImmediate();
    await this.beforeEachTask?.();
  };

  readonly task: Threads['run'] = async <Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> => {
    await this.beforeTask();
    return this.runtime.threads.run(task, ...args);
  };

  fieldsOver({ latitudes, longitudes }: Sample): ThreadFields {
    const { runtime, inputs, cache, beforeTask } = this;
    return new ThreadFields(runtime.threads, { latitudes, longitudes }, inputs.sharedInputs, cache, beforeTask);
  }

  async readPopulation(): Promise<Population> {
    const { population, boundary } = this.inputs;
    if (!population) return { people: null, note: LOAD_POPULATION };
    const near = pointsWithin(boundsOf(boundary), await readFinePopulation(this.runtime, population.id));
    const people = await this.task('pointsInArea', boundary, near);
    const { isFineGrained, note } = populationBasisOf(population.name, people.tally);
    return { people: isFineGrained ? people : null, note };
  }

  async setScene({ people }: Population): Promise<Scene> {
    const { request, signal, boundary, sharedInputs } = this.inputs;
    const samples = await this.task('sampleArea', boundary, people);
    const neighbors: Neighbor[] = [];
    for (const { emitter } of this.inputs.neighbors) {
      neighbors.push({ emitter, peakHeightM: (await this.task('surveyStation', emitter, sharedInputs)).peakHeightM });
    }
    return {
      ...samples,
      signal,
      neighbors,
      nuisancePowers: await this.sumNuisances(samples.audience),
      lowestErpDbk: LOWEST_ERP_DBK,
      maxErpDbk: stepAtMost(Math.min(request.maxErpDbk, this.main?.emitter.erpDbk ?? Infinity)),
      maxDepthDb: request.maxDepthDb,
      maxSlopeDbPerDeg: request.maxSlopeDbPerDeg,
      maxElevationM: request.maxElevationM,
      sharedInputs,
    };
  }

  private async sumNuisances(audience: Sample): Promise<Float32Array> {
    const { signal, interferers, sharedInputs } = this.inputs;
    const { parameters } = sharedInputs;
    const source = this.fieldsOver(audience);
    const points = Int32Array.from(audience.weights.keys());
    const powers = new Float32Array(points.length * AIM_SECTORS);
    const threats = await findThreats(
      new Reception({ signal, own: [], interferers }, parameters, 0),
      source,
      parameters,
    );
    for (const { station, emitter } of threats.slice(0, WEIGHED_INTERFERERS)) {
      const { unwantedDbuVm, bearingsDeg } = await source.fieldsAt(emitter, points);
      for (const point of points) {
        const nuisanceDb = unwantedDbuVm[point] + interferers[station].protectionRatioDb;
        for (let sector = 0; sector < AIM_SECTORS; sector++) {
          const offAxisDeg = angleBetweenDeg(bearingsDeg[point], (sector + 0.5) * AIM_SECTOR_DEG);
          powers[point * AIM_SECTORS + sector] += powerOf(nuisanceDb - discriminationDb(offAxisDeg, parameters)) || 0;
        }
      }
    }
    return powers;
  }
}
