import { digitalStations } from '../facts';
import { requirement } from './rule';

export const stationRegistered = requirement({
  code: 'STATION_REGISTERED',
  article: 15,
  appliesTo: (station) => digitalStations(station) && station.role !== 'MAIN',
  isMet: ({ isRegistrationOnFile }) => isRegistrationOnFile,
  what: { es: 'si el operador presentó su registro', en: 'whether the operator has registered it' },
  unmet: {
    es: 'El operador no presentó el registro de esta estación con la cobertura que agrega.',
    en: 'The operator has not registered this station with the coverage that it adds.',
  },
});
