// What the licensee has declared of a digital station, with the article that asks for it.
import type { ReactElement, ReactNode } from 'react';
import { type DeclaredLine, declaredSections, SECTIONS } from '../../language/declared-fields';
import { valueAt } from '../../language/field';
import { CODE_RATES, LAYER_LETTERS, MODULATIONS } from '../../language/vocabulary';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { valueText } from '../shared/field-text';
import { STATION_FACTS, type StationFacts } from '../shared/station-facts';
import { article } from '../text/format';
import { say, t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Await } from '../ui/states';

const DECLARATIONS = graphql(
  `
    query StationDeclarations($id: ID!) {
      station(id: $id) {
        ...StationFacts
      }
    }
  `,
  [STATION_FACTS],
);

type Fact = [string, ReactNode];

const layerFacts = ({ transmission }: StationFacts): Fact[] =>
  (transmission?.layers ?? []).map(({ segments, modulation, codeRate }, index) => [
    `${t('Capa', 'Layer')} ${LAYER_LETTERS[index]}`,
    `${segments} seg. · ${say(MODULATIONS[modulation])} · ${say(CODE_RATES[codeRate])}`,
  ]);

function factsOf(station: StationFacts, line: DeclaredLine): Fact[] {
  if (line.path === 'transmission.layers') return layerFacts(station);
  const value = valueAt(station, line.path);
  return [
    [
      say(line.label) + (line.article ? ` (${article(line.article)})` : ''),
      value === null ? <span className="muted">{t('No declarado', 'Not declared')}</span> : valueText(line, value),
    ],
  ];
}

export function Declarations({ id }: { id: string }): ReactElement {
  return (
    <Await answer={useAsk(DECLARATIONS, { id })}>
      {({ station }) =>
        station && (
          <div className="stack station-declarations">
            {declaredSections(station).map(({ section, lines }) => (
              <Card key={section} title={say(SECTIONS[section])}>
                <Facts items={lines.flatMap((line) => factsOf(station, line))} />
              </Card>
            ))}
          </div>
        )
      }
    </Await>
  );
}
