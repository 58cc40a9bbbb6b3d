// The coverage schedule (Art. 10) that a design's stations can keep.
import { In } from 'typeorm';
import type { DesignedStation } from '../../../analysis/designs/design-result';
import { readSharedInputs } from '../../../analysis/studies/shared-inputs';
import { emitterOf } from '../../../analysis/studies/site-inputs';
import { decimal, type Text } from '../../../language/text';
import { Problems } from '../../../platform/problems';
import type { Runtime, Transaction } from '../../../platform/runtime';
import { type Area, radialPolygon } from '../../../radio/geo/polygon';
import { License } from '../../../register/licenses/license.entity';
import { ServiceArea } from '../../../register/service-areas/service-area.entity';
import { STANDING_STATUSES } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import { addDays, type CalendarDate, daysBetween, latestOf } from '../../../regulation/calendar';
import { ObligationKind } from '../../../regulation/obligations';
import { findObligation } from '../../obligations/obligation.service';
import { Registration, RegistrationKind } from '../registration.entity';
import type { MilestoneInput } from '../registration.inputs';
import { PENDING_STATUSES } from '../transitions';
import type { DesignDraftInput } from './design-draft.entity';

export type Stage = Omit<MilestoneInput, 'dueOn'> & { targetPercent: number };

/** Why there can be no schedule, with the field that could change that. */
export interface NoSchedule {
  field: keyof DesignDraftInput;
  code: 'CONFLICT' | 'RULE_VIOLATION';
  text: Text;
}

/** The share covered after each station, measured as the confirmation of a milestone will measure it. */
export async function measureStages(runtime: Runtime, licenseId: number, chosen: DesignedStation[]): Promise<number[]> {
  const { present, boundary, sharedInputs } = await runtime.database.snapshot(async (manager) => {
    const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
    const where = { licenseId, status: In(STANDING_STATUSES) };
    return {
      present: await manager.find(Station, { where, order: { id: 'ASC' } }),
      boundary: (await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId })).boundary,
      sharedInputs: await readSharedInputs(manager),
    };
  });
  const contours: Area[] = [];
  for (const station of present)
    contours.push(await runtime.threads.run('traceProtectedContour', emitterOf(station), sharedInputs));
  const coveredPercents: number[] = [];
  for (const { protectedContour } of chosen) {
    contours.push(radialPolygon(protectedContour.center, protectedContour.distancesKm));
    coveredPercents.push((await runtime.threads.run('measureContours', contours, boundary)).coveredPercent);
  }
  return coveredPercents;
}

function spreadDates(fromOn: CalendarDate, lastDayOn: CalendarDate, count: number): CalendarDate[] {
  const days = daysBetween(fromOn, lastDayOn);
  return Array.from({ length: count }, (_, index) => addDays(fromOn, Math.ceil((days * (index + 1)) / count)));
}

async function findRival({ manager }: Transaction, licenseId: number): Promise<NoSchedule | null> {
  const pending = await manager.findOneBy(Registration, {
    licenseId,
    kind: RegistrationKind.SCHEDULE,
    obligationKind: ObligationKind.COVERAGE,
    status: In(PENDING_STATUSES),
  });
  if (!pending) return null;
  const text = {
    es: `el cronograma de cobertura ${pending.filingNumber} aún espera la decisión de la ATT; retírelo para redactar otro`,
    en: `the coverage schedule ${pending.filingNumber} still awaits ATT's decision; withdraw it to draft another`,
  };
  return { field: 'hasSchedule', code: 'CONFLICT', text };
}

export async function planMilestones(
  tx: Transaction,
  license: License,
  stationStages: Stage[],
  { hasClosingStage, stagesDueOn }: DesignDraftInput,
): Promise<MilestoneInput[] | NoSchedule> {
  const { fulfilledOn, lastDayOn } = (await findObligation(tx, license.id, ObligationKind.COVERAGE))!;
  if (fulfilledOn) {
    const text = {
      es: 'la obligación de cobertura ya está cumplida',
      en: 'the coverage obligation is already fulfilled',
    };
    return { field: 'hasSchedule', code: 'CONFLICT', text };
  }
  const rival = await findRival(tx, license.id);
  if (rival) return rival;

  const stages = [...stationStages];
  const coveredPercent = stages.at(-1)!.targetPercent;
  if (coveredPercent < 100) {
    const share = decimal(coveredPercent, 2);
    const text = {
      es: `estas estaciones cubren el ${share.es} % del área, y un cronograma debe prometer el 100 %; agregue estaciones, o una etapa final para el resto`,
      en: `these stations cover ${share.en} % of the area, and a schedule must promise 100 %; add stations, or a closing stage for the rest`,
    };
    if (!hasClosingStage) return { field: 'hasClosingStage', code: 'RULE_VIOLATION', text };
    stages.push({ description: 'Cobertura del resto del área, con estaciones aún por diseñar', targetPercent: 100 });
  }

  if (!stagesDueOn && lastDayOn! < tx.today) {
    const text = {
      es: `el plazo del Art. 10 venció el ${lastDayOn}; un cronograma de regularización necesita la fecha de cada etapa`,
      en: `the limit of Art. 10 passed on ${lastDayOn}; a catch-up schedule needs the date of each stage`,
    };
    return { field: 'stagesDueOn', code: 'RULE_VIOLATION', text };
  }
  const dates = stagesDueOn ?? spreadDates(latestOf(tx.today, license.grantedOn)!, lastDayOn!, stages.length);
  if (dates.length !== stages.length) {
    new Problems(['input', 'stagesDueOn']).fail({
      es: `necesita ${stages.length} fechas, una por etapa, y tiene ${dates.length}`,
      en: `needs ${stages.length} dates, one for each stage, and has ${dates.length}`,
    });
  }
  return stages.map((stage, index) => ({ ...stage, dueOn: dates[index] }));
}
