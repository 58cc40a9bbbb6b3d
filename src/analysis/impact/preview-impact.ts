import { RegistryError } from '../../platform/errors';
import type { Runtime } from '../../platform/runtime';
import { LOAD_POPULATION } from '../../register/population/population-basis';
import { readSetInUse } from '../reception/assess-points';
import type { ProposedStation } from '../studies/preview';
import { readSharedInputs } from '../studies/shared-inputs';
import { assessChange } from './assess-change';
import { type ChangeImpact, uncountedImpact } from './change-impact';
import { readChange } from './read-change';

const MAX_PREVIEW_SECONDS = 20;

/** Counts while the caller waits, and so gives up after a time. The paths solved by then stay in the cache. */
export async function previewImpact(
  runtime: Runtime,
  proposals: readonly ProposedStation[],
  maxSeconds = MAX_PREVIEW_SECONDS,
): Promise<ChangeImpact> {
  const given = await runtime.database.snapshot(async (manager) => {
    const set = await readSetInUse(manager);
    return set && { set, change: await readChange(manager, proposals), sharedInputs: await readSharedInputs(manager) };
  });
  if (!given) return uncountedImpact(LOAD_POPULATION);
  const { set, change, sharedInputs } = given;
  const endMs = performance.now() + 1000 * maxSeconds;
  const refusal = new RegistryError('LIMIT_EXCEEDED', {
    es: `Contar a quién afecta toma más de ${maxSeconds} s: hay demasiados puntos y estaciones para una vista previa. Pídalo otra vez para continuar, o presente la solicitud, cuyo estudio no tiene este límite.`,
    en: `Counting whom it affects takes over ${maxSeconds} s: there are too many points and stations for a preview. Ask again to go on, or submit the filing, whose study has no such limit.`,
  });
  const beforeTask = (): Promise<void> => (performance.now() < endMs ? Promise.resolve() : Promise.reject(refusal));
  return assessChange(runtime, change, set.name, { sharedInputs, populationSetId: set.id, beforeTask });
}
