import { ROLES } from '../../language/vocabulary';
import { useChoiceParameter, useParameter } from '../shell/address';
import type { Values } from '../ui/use-form';
import { NEW_STATION } from './values';

/** A new station's first values, with whatever the address gives. */
export function useNewStationValues(): Values {
  const [licenseId] = useParameter('license');
  const [role] = useChoiceParameter('role', ROLES);
  const [site] = useParameter('site');
  return { ...NEW_STATION, licenseId, role: role ?? '', location: site.replace(/^([-\d.]+),([-\d.]+)$/, '$1, $2') };
}
