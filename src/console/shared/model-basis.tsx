import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Notice } from '../ui/states';

export const MODEL_BASIS = graphql(`
  fragment ModelBasis on TerrainModelBasis {
    terrain
    isTerrainCoarse
    notes
    terrainSources {
      name
      resolutionArcsec
    }
  }
`);

interface BasisProps {
  basis: ResultOf<typeof MODEL_BASIS>;
  populationSourceName: string | null;
}

/** What a count of people rests on. Missing or coarse terrain is a warning, and other assumptions are small print. */
export function ModelBasis({ basis, populationSourceName }: BasisProps): ReactElement {
  const files = basis.terrainSources.map(({ name, resolutionArcsec }) => `${name} (${figure(resolutionArcsec, 1)}″)`);
  const isDoubtful = basis.terrain !== 'FULL' || basis.isTerrainCoarse;
  const notes = basis.notes.join(' ');
  return (
    <>
      {isDoubtful && notes && <Notice tone="warning">{notes}</Notice>}
      <small>
        {t('Modelo: UIT-R P.1812', 'Model: ITU-R P.1812')}. {t('Terreno', 'Terrain')}:{' '}
        {files.join(', ') || t('ninguno', 'none')}. {t('Población', 'Population')}: {populationSourceName}.{' '}
        {!isDoubtful && notes}
      </small>
    </>
  );
}
