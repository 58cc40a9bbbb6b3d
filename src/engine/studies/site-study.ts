// What can be said of one station without its neighbours: its contours, and the rules that look at it alone.
import { round, roundLocation } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { type FieldAt, strongestOnBoundary } from '../../radio/propagation/boundary-peak';
import type { TerrainBasis } from '../../radio/propagation/ground';
import { Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { type DeclaredPower, repeaterPower } from '../../regulation/rules/article-02-repeater-power';
import { boundaryField } from '../../regulation/rules/article-08-boundary-field';
import { DECLARATION_RULES } from '../../regulation/rules/declaration-rules';
import type { DeclaredStation } from '../../regulation/rules/declared-facts';
import { declaredElevation, digitalChannel, missingTerrain } from '../../regulation/rules/method-warnings';
import { applyRules, type RuleFinding } from '../../regulation/rules/rule';
import type { Emitter } from '../stations/emitter';
import type { ContourData, StationModel } from '../stations/station-model';

/** Raise it with any change that can alter a result: start-up then redoes every study made under an older one. */
export const METHOD_VERSION = 1;

/** All that a station's own study depends on, terrain and parameters aside. */
export interface SiteInputs {
  emitter: Emitter;
  /** A ceased station, or one whose licence has ended, keeps its contours but has no checks and no findings. */
  isActive: boolean;
  isRepeater: boolean;
  declaredElevationM: number | null;
  transmitterPowerW: number | null;
  mainPower: DeclaredPower | null;
  /** Null for a neighbouring country's station, which has no findings. */
  serviceAreaBoundary: Area | null;
  /** Null for an analog station, which the technical articles leave out. */
  declared: DeclaredStation | null;
}

export interface SiteResult {
  terrain: TerrainBasis;
  siteElevationM: number | null;
  peakHeightM: number;
  protectedContour: ContourData;
  interferingContour: ContourData;
  findings: RuleFinding[];
}

function boundaryPeakOf(model: StationModel, boundary: Area): FieldAt {
  const { fieldDbuVm, location } = strongestOnBoundary(model.wanted, boundary);
  return { fieldDbuVm: round(fieldDbuVm, 2), location: roundLocation(location) };
}

export function studySite(siteInputs: SiteInputs, model: StationModel, parameters: Parameters): SiteResult {
  const { emitter } = siteInputs;
  const { terrain, siteElevationM: elevationM } = model.antenna.heights;
  const siteElevationM = elevationM === null ? null : round(elevationM, 2);
  const isDigital = emitter.technology === Technology.DIGITAL;
  const facts = {
    signal: emitter,
    terrain,
    siteElevationM,
    declaredElevationM: siteInputs.declaredElevationM,
    isDigitalRepeater: isDigital && siteInputs.isRepeater,
    power: { erpDbk: emitter.erpDbk, transmitterPowerW: siteInputs.transmitterPowerW },
    mainPower: siteInputs.mainPower,
    boundaryPeak:
      isDigital && siteInputs.serviceAreaBoundary ? boundaryPeakOf(model, siteInputs.serviceAreaBoundary) : null,
    parameters,
  };
  const declarationFindings = siteInputs.declared
    ? applyRules(DECLARATION_RULES, { ...siteInputs.declared, parameters })
    : [];
  const rules = [repeaterPower, boundaryField, digitalChannel, missingTerrain, declaredElevation];
  return {
    terrain,
    siteElevationM,
    peakHeightM: model.peakHeightM,
    protectedContour: model.protectedContour(),
    interferingContour: model.interferingContour(),
    findings:
      siteInputs.isActive && siteInputs.serviceAreaBoundary
        ? [...applyRules<typeof facts>(rules, facts), ...declarationFindings]
        : [],
  };
}
