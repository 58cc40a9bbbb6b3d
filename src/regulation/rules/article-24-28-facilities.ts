import type { Text } from '../../language/text';
import type { Facilities } from '../declarations';
import { digitalStations } from '../facts';
import { requirement } from './rule';

const FACILITIES: [article: number, code: string, fact: keyof Facilities, needs: Text][] = [
  [
    24,
    'EQUIPMENT_ROOM',
    'hasEquipmentRoom',
    { es: 'un ambiente adecuado para los equipos', en: 'a suitable equipment room' },
  ],
  [25, 'BACKUP_POWER', 'hasBackupPower', { es: 'energía de respaldo', en: 'backup power' }],
  [
    26,
    'EARTHING_STANDARD',
    'isEarthedToStandard',
    { es: 'puesta a tierra según NB-148009', en: 'earthing to NB-148009' },
  ],
  [
    27,
    'ROOM_EARTH',
    'hasSeparateRoomEarth',
    { es: 'aterramiento independiente del ambiente', en: 'a separate earth for the room' },
  ],
  [
    28,
    'TOWER_EARTH',
    'hasSeparateTowerEarth',
    { es: 'aterramiento independiente de la torre', en: 'a separate earth for the tower' },
  ],
];

export const facilityRules = FACILITIES.map(([article, code, fact, needs]) =>
  requirement({
    code,
    article,
    appliesTo: digitalStations,
    isMet: ({ facilities }) => facilities?.[fact],
    what: { es: `si la estación tiene ${needs.es}`, en: `whether the station has ${needs.en}` },
    unmet: { es: `La estación no tiene ${needs.es}.`, en: `The station lacks ${needs.en}.` },
  }),
);
