import { Float, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { PropagationModel } from '../reception/terrain-model-basis';
import { MapStatus } from './coverage-map.entity';
import { CELL_ARCSEC, MAX_CELLS, MAX_STATIONS, RADIUS_KM } from './map-layout';
import { ReceptionInput } from './receiver.inputs';

export const THRESHOLD_DBU_VM = { min: 20, max: 100, unit: 'dBµV/m' };

@InputType({ description: 'What to map: exactly one of stationId and licenseId.' })
export class CoverageMapInput extends ReceptionInput {
  @Input(() => ID, 'One station.', OPTIONAL)
  stationId?: string | null;

  @Input(() => ID, `A licence's stations that have not ceased, ${MAX_STATIONS} at most.`, OPTIONAL)
  licenseId?: string | null;

  @Input(
    () => PropagationModel,
    "P1546 unless given. P1812 refuses any clutter but RURAL, and takes its clutter's height, and the receiver's unless given, from the reception parameters.",
    OPTIONAL,
  )
  model?: PropagationModel | null;

  @Input(
    () => Float,
    `From each station, ${RADIUS_KM.min} to ${RADIUS_KM.max}. Unless given, enough to span the service area.`,
    OPTIONAL,
  )
  radiusKm?: number | null;

  @Input(
    () => Int,
    `The side of a cell, ${CELL_ARCSEC.min} to ${CELL_ARCSEC.max}. Unless given, the least multiple of ${CELL_ARCSEC.min} that keeps the map within ${MAX_CELLS} cells.`,
    OPTIONAL,
  )
  cellArcsec?: number | null;

  @Input(
    () => Float,
    `A weaker field is shadow, ${THRESHOLD_DBU_VM.min} to ${THRESHOLD_DBU_VM.max}. Unless given, that of the protected contour.`,
    OPTIONAL,
  )
  thresholdDbuVm?: number | null;
}

@InputType({ description: 'Narrows a list of coverage maps.' })
export class CoverageMapFilter {
  @Input(() => ID, "Of this licence's network, or of one of its stations.", OPTIONAL)
  licenseId?: string | null;

  @Input(() => ID, 'Of this station alone.', OPTIONAL)
  stationId?: string | null;

  @Input(() => Boolean, 'True for maps of whole networks, and false for those of single stations.', OPTIONAL)
  isNetwork?: boolean | null;

  @Input(() => MapStatus, 'With this status.', OPTIONAL)
  status?: MapStatus | null;
}
