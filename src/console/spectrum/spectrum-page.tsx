import type { ReactElement } from 'react';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { AREA_SOURCE, PickerFilter } from '../shared/pickers';
import { useChoiceParameter, useParameter } from '../shell/address';
import { t } from '../text/language';
import { Options } from '../ui/fields';
import { Filter } from '../ui/filters';
import { Card, Page } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { Band, CHANNEL, type Channel, Users } from './channels';

const SPECTRUM = graphql(
  `
    query Spectrum($area: ID!, $scenario: BandScenario) {
      spectrum(serviceAreaId: $area, scenario: $scenario) {
        isCurrent
        channels {
          ...Channel
        }
      }
    }
  `,
  [CHANNEL],
);

const SCENARIOS = { AFTER_SWITCH_OFF: { es: 'Tras el apagón analógico', en: 'After the analog switch-off' } };

function Channels({ channels }: { channels: Channel[] }): ReactElement {
  const digital = channels.filter(({ isDigitalBand }) => isDigitalBand);
  const free = digital.filter(({ status }) => status === 'FREE').length;
  return (
    <>
      <Card
        title={t('Banda digital', 'Digital band')}
        lead={t(`Libres: ${free} de ${digital.length} canales`, `Free: ${free} of ${digital.length} channels`)}
      >
        <Band channels={digital} />
        <p className="muted">
          {t(
            'Servido: entra al área un contorno protegido (Art. 7). Interferido: entra un contorno interferente (Art. 9). * Un canal adyacente está en uso (Art. 6). Aun en un canal libre, cada estación debe cumplir el Art. 16.',
            'Served: a protected contour enters the area (Art. 7). Interfered: an interfering contour does (Art. 9). * An adjacent channel is in use (Art. 6). Even on a free channel, each station must meet Art. 16.',
          )}
        </p>
      </Card>
      <Card title={t('Quién usa cada canal', 'Who is on each channel')} lead={t('Canales 2 a 69', 'Channels 2 to 69')}>
        <Users channels={channels} />
      </Card>
    </>
  );
}

export function SpectrumPage(): ReactElement {
  const [area, setArea] = useParameter('area');
  const [scenario, setScenario] = useChoiceParameter('scenario', SCENARIOS);
  const answer = useAsk(SPECTRUM, { area, scenario }, { isEnabled: area !== '' });
  return (
    <Page title={t('Espectro', 'Spectrum')}>
      <div className="filters">
        <PickerFilter
          label={t('Área de servicio', 'Service area')}
          placeholder={t('Buscar…', 'Search…')}
          source={AREA_SOURCE}
          value={area}
          onChange={setArea}
        />
        <Filter label={t('Escenario', 'Scenario')}>
          {(control) => (
            <select {...control} value={scenario ?? ''} onChange={({ target }) => setScenario(target.value)}>
              <Options choices={SCENARIOS} blank={t('Hoy', 'Today')} />
            </select>
          )}
        </Filter>
      </div>
      {area === '' ? (
        <Empty>
          {t(
            'Elija un área de servicio para ver quién usa cada canal y cuáles están libres.',
            'Choose a service area to see who is on each channel, and which are free.',
          )}
        </Empty>
      ) : (
        <Await answer={answer}>
          {({ spectrum }) => (
            <>
              {!spectrum.isCurrent && (
                <Notice tone="waiting">
                  {t(
                    'Hay estudios en curso o fallidos, así que algún contorno puede cambiar.',
                    'Some studies are pending or failed, so a contour may yet change.',
                  )}
                </Notice>
              )}
              <Channels channels={spectrum.channels} />
            </>
          )}
        </Await>
      )}
    </Page>
  );
}
