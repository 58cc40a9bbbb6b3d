import type { ReactElement } from 'react';
import { CoverageMaps } from '../coverage-maps/coverage-maps';
import { useViewer } from '../shell/viewer';
import type { StationProps } from './station';

export function CoverageTab({ station, privatePart }: StationProps): ReactElement {
  const { mayFile } = useViewer();
  return (
    <CoverageMaps
      mapped={{ stationId: station.id }}
      stations={[station]}
      area={privatePart?.license?.serviceArea.boundary}
      fillerLicenseId={mayFile && station.technology === 'DIGITAL' ? (station.license?.id ?? null) : null}
    />
  );
}
