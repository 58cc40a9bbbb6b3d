import { Float, Int, ObjectType } from 'type-graphql';
import { NEAREST_PREDICTION_KM } from '../../engine/coverage/predicted-field';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { pathBetween } from '../../radio/geo/geodesy';
import { round } from '../../radio/geo/location';
import { MAX_ASKED_PATH_KM } from '../reception/path-ends';
import { terrainEmitterOf } from '../reception/terrain-emitter';
import { TerrainModelBasis } from '../reception/terrain-model-basis';
import { antennaNotesOf, pathBasisOf } from '../reception/terrain-notes';
import { readSharedInputs } from '../studies/shared-inputs';
import type { Measurement } from './measurement.entity';
import { mapByStation } from './past-stations';
import { errorDbOf } from './prediction';

const PATHS_PER_TASK = 500;

@ObjectType({ description: "ITU-R P.1812's field where a measurement was taken, for the station as it then stood." })
export class TerrainPrediction {
  @Open(() => Int, 'The revision at the instant of the measurement, or the first if that is older than the record.')
  stationRevision!: number;

  @Open(() => Float, "The measurement's own, or else the parameter reception.receiverHeightM.")
  receiverHeightM!: number;

  @Open(() => Float, 'E(50,50): the median, which a spot measurement compares with.')
  field50DbuVm!: number;

  @Open(() => Float, "E(50,90), by Art. 12's 2 E(50) - E(10).")
  field90DbuVm!: number;

  @Open(() => Float, 'The measured field less E(50,50); null when no field was measured.', OPTIONAL)
  errorDb!: number | null;

  @Open(() => TerrainModelBasis, 'The model, the terrain and the notes.')
  basis!: TerrainModelBasis;
}

/** One for each measurement, in their order. It begins as near to the mast as the curves do, so both judge the same ones. */
export async function predictOverTerrain(
  runtime: Runtime,
  measurements: Measurement[],
): Promise<(TerrainPrediction | null)[]> {
  const sharedInputs = await readSharedInputs(runtime.manager);
  const { parameters, terrainFiles } = sharedInputs;
  return mapByStation(runtime.manager, measurements, PATHS_PER_TASK, async (station, batch) => {
    const inRange = batch.filter(({ location }) => {
      const { distanceKm } = pathBetween(station.location, location);
      return distanceKm >= NEAREST_PREDICTION_KM && distanceKm <= MAX_ASKED_PATH_KM;
    });
    const places = inRange.map(({ location, receiverHeightM }) => ({
      ...location,
      heightM: receiverHeightM ?? parameters.reception.receiverHeightM,
    }));
    const paths = await runtime.threads.run('predictTerrainFields', terrainEmitterOf(station), places, sharedInputs);
    const antennaNotes = antennaNotesOf(station);
    return batch.map((measurement) => {
      const at = inRange.indexOf(measurement);
      if (at < 0) return null;
      const field50DbuVm = round(paths[at].field50DbuVm, 2);
      return {
        stationRevision: station.revision,
        receiverHeightM: places[at].heightM,
        field50DbuVm,
        field90DbuVm: round(paths[at].field90DbuVm, 2),
        errorDb: errorDbOf(measurement, field50DbuVm),
        basis: pathBasisOf(paths[at], terrainFiles, antennaNotes),
      };
    });
  });
}
