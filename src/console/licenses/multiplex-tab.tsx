import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { FORMATS } from '../../language/vocabulary';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { useViewer } from '../shell/viewer';
import { instant, NONE } from '../text/format';
import { say, t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { Table } from '../ui/table';
import type { TabProps } from './license';
import { LAYER_LOAD, LayerBar, rate, SegmentBar } from './multiplex-bars';

const SERVICE = graphql(`
  fragment LicenseService on MultiplexService {
    name
    format
    layer
    bitRateMbps
    providerLicense {
      id
      number
      licensee {
        id
        name
      }
    }
  }
`);
const MULTIPLEX = graphql(
  `
    query LicenseMultiplex($id: ID!) {
      license(id: $id) {
        multiplex {
          planningModel
          freeSlots
          updatedAt
          layers {
            ...LicenseLayer
          }
          services {
            ...LicenseService
          }
        }
        hostedServices {
          ...LicenseService
        }
      }
    }
  `,
  [SERVICE, LAYER_LOAD],
);

type Multiplex = NonNullable<NonNullable<ResultOf<typeof MULTIPLEX>['license']>['multiplex']>;

function Services({ services, empty }: { services: Multiplex['services']; empty: string }): ReactElement {
  const { seesPrivate } = useViewer();
  return (
    <Card title={t('Servicios', 'Services')}>
      <Table
        label={t('Lista de servicios', 'List of services')}
        rows={services}
        empty={empty}
        columns={[
          { heading: t('Servicio', 'Service'), cell: ({ name }) => name },
          { heading: t('Formato', 'Format'), cell: ({ format }) => say(FORMATS[format]) },
          {
            heading: t('Origen', 'Source'),
            cell: ({ providerLicense: provider }) =>
              provider ? (
                <>
                  {provider.licensee.name}
                  <small>
                    {seesPrivate(provider.licensee.id) ? (
                      <Link href={`/licenses/${provider.id}`}>{provider.number}</Link>
                    ) : (
                      provider.number
                    )}
                  </small>
                </>
              ) : (
                t('Propio', 'Own')
              ),
          },
          { heading: t('Capa', 'Layer'), cell: ({ layer }) => layer ?? NONE },
          { heading: t('Tasa de bits', 'Bit rate'), cell: ({ bitRateMbps }) => rate(bitRateMbps), isNumber: true },
        ]}
      />
    </Card>
  );
}

function Capacity({ planningModel, freeSlots, updatedAt, layers, services }: Multiplex): ReactElement {
  return (
    <Card title={t('Uso del canal (Art. 33 y 34)', 'Use of the channel (Art. 33 and 34)')}>
      <Facts
        items={[
          [t('Modelo de planificación', 'Planning model'), planningModel],
          [
            t('Espacios libres', 'Free slots'),
            freeSlots.map((format) => say(FORMATS[format])).join(', ') || t('Ninguno', 'None'),
          ],
          [t('Registrado el', 'Recorded on'), instant(updatedAt)],
        ]}
      />
      {layers ? (
        <>
          <SegmentBar loads={layers} />
          {layers.map((load) => (
            <LayerBar key={load.layer} load={load} services={services.filter(({ layer }) => layer === load.layer)} />
          ))}
          {services.some(({ layer, bitRateMbps }) => layer === null || bitRateMbps === null) && (
            <Notice tone="warning">
              {t(
                'Las barras no cuentan los servicios sin capa o sin tasa de bits declarada.',
                'The bars leave out services with no declared layer or bit rate.',
              )}
            </Notice>
          )}
        </>
      ) : (
        <Empty>
          {t(
            'La capacidad se conocerá cuando la estación principal declare sus capas (Art. 5).',
            'The capacity will be known once the main station declares its layers (Art. 5).',
          )}
        </Empty>
      )}
    </Card>
  );
}

export function MultiplexTab({ license: { id, kind } }: TabProps): ReactElement {
  return (
    <Await answer={useAsk(MULTIPLEX, { id })}>
      {({ license }) =>
        kind === 'VALUE_ADDED' ? (
          <Services
            services={license?.hostedServices ?? []}
            empty={t('Ningún operador transporta aún sus servicios.', 'No operator carries its services yet.')}
          />
        ) : license?.multiplex ? (
          <>
            <Capacity {...license.multiplex} />
            <Services
              services={license.multiplex.services}
              empty={t('No hay servicios registrados.', 'No service is recorded.')}
            />
          </>
        ) : (
          <Empty>
            {t('Aún no se ha declarado el múltiplex (Art. 33).', 'The multiplex has not been declared yet (Art. 33).')}
          </Empty>
        )
      }
    </Await>
  );
}
