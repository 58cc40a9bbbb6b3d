import type { Text } from '../../language/text';
import { BORDER_TOLERANCE_KM, isInBolivia } from '../../radio/geo/bolivia';
import type { Location } from '../../radio/geo/location';
import type { Problems, Range } from '../problems';

/** Says that a point is outside Bolivia, and which slip would explain it. */
export function outsideBolivia({ latitude, longitude }: Location): Text {
  const [south, west] = [-Math.abs(latitude), -Math.abs(longitude)];
  let hint: Text = { es: '', en: '' };
  if (isInBolivia({ latitude: south, longitude: west })) {
    hint = {
      es: `; falta un signo: en Bolivia sería ${south}, ${west}`,
      en: `; a minus sign is missing: in Bolivia it would be ${south}, ${west}`,
    };
  } else if (west >= -90 && isInBolivia({ latitude: west, longitude: south })) {
    hint = {
      es: `; latitud y longitud parecen intercambiadas: en Bolivia sería ${west}, ${south}`,
      en: `; latitude and longitude look swapped: in Bolivia it would be ${west}, ${south}`,
    };
  }
  return {
    es: `latitud ${latitude}, longitud ${longitude} está a más de ${BORDER_TOLERANCE_KM} km de Bolivia${hint.es}`,
    en: `latitude ${latitude}, longitude ${longitude} is over ${BORDER_TOLERANCE_KM} km outside Bolivia${hint.en}`,
  };
}

function checkSite(
  given: Location | null | undefined,
  problems: Problems,
  latitudes: Range,
  longitudes: Range,
): Location {
  if (!given) return problems.required<Location>(given);
  return {
    latitude: problems.at('latitude').number(given.latitude, latitudes),
    longitude: problems.at('longitude').number(given.longitude, longitudes),
  };
}

export function checkBolivianSite(given: Location | null | undefined, problems: Problems): Location {
  const site = checkSite(given, problems, { min: -90, max: 90 }, { min: -180, max: 180 });
  if (problems.isSound && !isInBolivia(site)) problems.add(outsideBolivia(site));
  return site;
}

export function checkSouthAmericanSite(given: Location | null | undefined, problems: Problems): Location {
  return checkSite(given, problems, { min: -56, max: 6 }, { min: -82, max: -34 });
}
