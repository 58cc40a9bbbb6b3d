import { type Field, valueAt } from '../../language/field';
import { STATION_FIELDS } from '../../language/station-fields';
import { valueText } from '../shared/field-text';
import type { StationFacts } from '../shared/station-facts';
import { startText } from '../shared/station-start';
import { allDeclarations } from '../station-form/declarations';
import { day, erp, figure, place } from '../text/format';
import { say, t } from '../text/language';
import type { Line } from './comparison';

function patternText(pattern: { attenuationDb: number }[]): string {
  const deepest = figure(Math.max(...pattern.map(({ attenuationDb }) => attenuationDb)), 1, 'dB');
  return t(
    `${pattern.length} puntos, hasta ${deepest} de atenuación`,
    `${pattern.length} points, down by up to ${deepest}`,
  );
}

const line = (field: Field, value: unknown): Line => ({ label: say(field.label), text: valueText(field, value) });

export function stationLines(facts: StationFacts): Line[] {
  const { location, pattern, verticalPattern, erpDbk } = facts;
  return [
    line(STATION_FIELDS.name, facts.name),
    line(STATION_FIELDS.role, facts.role),
    line(STATION_FIELDS.status, facts.status),
    line(STATION_FIELDS.operationsStartedOn, startText(facts)),
    line(STATION_FIELDS.ceasedOn, day(facts.ceasedOn)),
    line(STATION_FIELDS.channel, facts.channel),
    { ...line(STATION_FIELDS.location, place(location)), exact: location },
    line(STATION_FIELDS.antennaHeightM, facts.antennaHeightM),
    { ...line(STATION_FIELDS.erpDbk, erp(erpDbk)), exact: erpDbk },
    ...Object.entries(STATION_FIELDS.transmitter.members).map(([name, member]) =>
      line(member, valueAt(facts, `transmitter.${name}`)),
    ),
    {
      ...line(STATION_FIELDS.pattern, pattern ? patternText(pattern) : t('Omnidireccional', 'Omnidirectional')),
      exact: pattern,
    },
    line(STATION_FIELDS.patternRotationDeg, pattern && facts.patternRotationDeg),
    {
      ...line(STATION_FIELDS.verticalPattern, verticalPattern && patternText(verticalPattern)),
      exact: verticalPattern,
    },
    ...allDeclarations().map((declaration) => line(declaration, valueAt(facts, declaration.path))),
  ];
}
