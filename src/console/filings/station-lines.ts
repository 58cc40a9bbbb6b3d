import { ROLES, STATION_STATUSES } from '../../language/vocabulary';
import { declarationGroups, declaredAt } from '../station-form/declarations';
import type { StationFacts } from '../station-form/recorded-station';
import { day, erp, figure, NONE, place } from '../text/format';
import { say, t } from '../text/language';
import type { Line } from './comparison';

function patternText({ pattern }: StationFacts): string {
  if (!pattern) return t('Omnidireccional', 'Omnidirectional');
  const deepest = figure(Math.max(...pattern.map(({ attenuationDb }) => attenuationDb)), 1, 'dB');
  return t(
    `${pattern.length} puntos, hasta ${deepest} de atenuación`,
    `${pattern.length} points, down by up to ${deepest}`,
  );
}

export function stationLines(facts: StationFacts): Line[] {
  const { transmitter, location, pattern, erpDbk } = facts;
  const declared = declarationGroups()
    .flatMap((group) => group.declarations)
    .map(({ path, label, kind }) => {
      const value = declaredAt(facts, path);
      if (value === null) return { label, text: NONE };
      if (typeof kind !== 'string') return { label, text: say(kind[value]) };
      return { label, text: typeof value === 'number' ? figure(value, 6) : value };
    });
  return [
    { label: t('Nombre', 'Name'), text: facts.name },
    { label: t('Función', 'Role'), text: say(ROLES[facts.role]) },
    { label: t('Estado', 'Status'), text: say(STATION_STATUSES[facts.status]) },
    { label: t('Inicio de operaciones', 'Start of operations'), text: day(facts.operationsStartedOn) },
    { label: t('Fecha de cese', 'Date of cessation'), text: day(facts.ceasedOn) },
    { label: t('Canal', 'Channel'), text: String(facts.channel) },
    { label: t('Coordenadas', 'Coordinates'), text: place(location), exact: location },
    { label: t('Altura de la antena', 'Antenna height'), text: figure(facts.antennaHeightM, 6, 'm') },
    { label: t('PER', 'ERP'), text: erp(erpDbk), exact: erpDbk },
    { label: t('Potencia del transmisor', "Transmitter's power"), text: figure(transmitter?.powerW, 6, 'W') },
    { label: t('Ganancia de la antena', 'Antenna gain'), text: figure(transmitter?.antennaGainDbd, 6, 'dBd') },
    { label: t('Pérdidas', 'Losses'), text: figure(transmitter?.lossesDb, 6, 'dB') },
    { label: t('Diagrama de antena', 'Antenna pattern'), text: patternText(facts), exact: pattern },
    { label: t('Rotación', 'Rotation'), text: figure(pattern && facts.patternRotationDeg, 6, '°') },
    ...declared,
  ];
}
