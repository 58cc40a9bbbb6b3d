import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import { ROLES } from '../../language/vocabulary';
import type { Schema } from '../api/graphql';
import { answers } from '../api/hooks';
import { siteQuery } from '../station-form/inputs';
import { siteText } from '../station-form/values';
import { PatternPlot } from '../stations/plots';
import { erp, figure, place } from '../text/format';
import { say, t } from '../text/language';
import { ActionButton, DialogButton } from '../ui/buttons';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/page';
import { Table } from '../ui/table';
import { useForm } from '../ui/use-form';
import { type DesignedStation, type SiteActs, siteName } from './design';
import { PatternSketch } from './pattern-sketch';

const SITE_KINDS: Record<Schema<'SiteKind'>, Text> = {
  HIGH_GROUND: { es: 'terreno alto', en: 'high ground' },
  EXISTING: { es: 'sitio existente', en: 'existing site' },
  GIVEN: { es: 'sitio indicado', en: 'given site' },
};

function MoveForm({ station, acts }: { station: DesignedStation; acts: SiteActs }): ReactElement {
  const form = useForm({ location: siteText(station.location) });
  const submit = form.handler(
    (read) => read.text('location'),
    async (text) => acts.move(station, (await answers.fetchQuery(siteQuery(text)))!),
  );
  return (
    <Form form={form} onSubmit={submit} submitLabel={t('Mover y recalcular', 'Move and work out again')}>
      <TextField form={form} name="location" alsoFor={['keptSites']} label={t('Coordenadas', 'Coordinates')} />
    </Form>
  );
}

interface StationTableProps {
  stations: readonly DesignedStation[];
  acts: SiteActs | null;
}

export function StationTable({ stations, acts }: StationTableProps): ReactElement {
  const title = t('Estaciones propuestas', 'Proposed stations');
  const advice = t(
    'Al quitar un sitio, o moverlo aquí o arrastrándolo en el mapa, se pide un diseño nuevo que conserva los demás y recalcula potencias, diagramas y retardos.',
    'Dropping a site, or moving it here or by dragging it on the map, asks for a new design that keeps the others and works out powers, patterns and delays again.',
  );
  return (
    <Card title={title} lead={acts && advice}>
      <Table
        label={title}
        rows={stations}
        empty={null}
        columns={[
          {
            heading: t('Estación', 'Station'),
            cell: (station) => (
              <>
                {siteName(station)}
                <small>
                  {say(ROLES[station.role])} ·{' '}
                  {station.isKept ? t('sitio conservado', 'kept site') : say(SITE_KINDS[station.siteKind])}
                </small>
              </>
            ),
          },
          {
            heading: t('Ubicación', 'Location'),
            cell: ({ location, elevationM }) => (
              <>
                {place(location)}
                {elevationM !== null && <small>{figure(elevationM, 0, t('m s. n. m.', 'm above sea level'))}</small>}
              </>
            ),
          },
          {
            heading: t('PER y antena', 'ERP and antenna'),
            isNumber: true,
            cell: ({ erpDbk, antennaHeightM }) => (
              <>
                {erp(erpDbk)}
                <small>
                  {figure(antennaHeightM, 1, 'm')} {t('de altura', 'high')}
                </small>
              </>
            ),
          },
          { heading: t('Retardo', 'Delay'), isNumber: true, cell: ({ sfnDelayUs }) => figure(sfnDelayUs, 1, 'µs') },
          {
            heading: t('Diagrama', 'Pattern'),
            cell: (station) => (
              <div className="actions">
                <PatternSketch pattern={station.pattern} />
                <DialogButton label={t('Ver', 'View')} title={siteName(station)} className="link">
                  {() => <PatternPlot station={{ pattern: station.pattern, patternRotationDeg: 0 }} />}
                </DialogButton>
              </div>
            ),
          },
          acts !== null && {
            heading: t('Cambios', 'Changes'),
            cell: (station) => (
              <div className="actions">
                <DialogButton label={t('Mover', 'Move')} title={`${t('Mover', 'Move')}: ${siteName(station)}`}>
                  {() => <MoveForm station={station} acts={acts} />}
                </DialogButton>
                {stations.length > 1 && (
                  <ActionButton onAct={() => acts.drop(station)}>{t('Quitar', 'Drop')}</ActionButton>
                )}
              </div>
            ),
          },
        ]}
      />
    </Card>
  );
}
