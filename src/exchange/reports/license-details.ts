import { DEPARTMENTS, LICENSE_KINDS, LICENSE_STATUSES } from '../../language/vocabulary';
import { statusOn } from '../../register/licenses/license.entity';
import type { CalendarDate } from '../../regulation/calendar';
import type { Fact } from './content';
import { fixed } from './format';
import type { LicenseDetails } from './sources';

export function licenseDetailRows({ license, licensee, area }: LicenseDetails, today: CalendarDate): Fact[] {
  const areaDetails = [
    area.name,
    area.department && `departamento de ${DEPARTMENTS[area.department].es}`,
    area.coverageType && `tipo ${area.coverageType}`,
    `${fixed(area.areaKm2, 1)} km²`,
  ];
  return [
    ['Titular', `${licensee.name} (NIT ${licensee.nit})`],
    ['Licencia', `${license.number} (${LICENSE_STATUSES[statusOn(license, today)].es.toLowerCase()})`],
    ['Servicio', LICENSE_KINDS[license.kind].es],
    ['Área de servicio', areaDetails.filter(Boolean).join('; ')],
  ];
}
