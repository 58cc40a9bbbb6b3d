// The most that the site may radiate in each direction, over what the typed antenna does.
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { ShapeSample } from '../map/legend';
import { type Curve, PolarPlot } from '../stations/polar-plot';
import { article, figure } from '../text/format';
import { t } from '../text/language';
import { numberText, Reader } from '../ui/form-reader';
import { Badge } from '../ui/states';
import { Table } from '../ui/table';
import type { FormState, Values } from '../ui/use-form';
import type { Envelope, Offer } from './envelope-query';
import { patternQuery } from './inputs';
import { Panel } from './preview';
import type { Highest, Outcome, Preview } from './use-preview';
import { readPatternFile } from './values';

type Radial = Envelope['radials'][number];
type Sector = Envelope['sectors'][number];

const RING_COUNT = 4;
/** The envelope keeps this much in hand, so an antenna that is over it by less may still comply. */
const ALLOWANCE_DB = 0.3;

function Plot({ limits, antenna }: { limits: Radial[]; antenna: Radial[] }): ReactElement {
  const topDbk = 5 * Math.ceil(Math.max(...[...limits, ...antenna].map(({ erpDbk }) => erpDbk!)) / 5);
  const spanDb = topDbk - Math.min(...limits.map(({ erpDbk }) => erpDbk!));
  const stepDb = Math.max(10, 5 * Math.ceil(spanDb / (RING_COUNT - 1) / 5));
  const curve = (kind: Curve['kind'], radials: Radial[]): Curve => ({
    kind,
    points: radials.map(({ azimuthDeg, erpDbk }) => ({
      azimuthDeg,
      share: Math.max(0, 1 - (topDbk - erpDbk!) / (RING_COUNT * stepDb)),
    })),
  });
  const overDb = Math.max(...antenna.map(({ azimuthDeg, erpDbk }) => erpDbk! - limits[azimuthDeg].erpDbk!));
  return (
    <div className="stack">
      <PolarPlot
        label={t('PER permitida y PER de la antena, por acimut', "Allowed ERP and the antenna's ERP, by azimuth")}
        rings={Array.from({ length: RING_COUNT }, (_, ring) =>
          figure(topDbk - (RING_COUNT - 1 - ring) * stepDb, 0, 'dBk'),
        )}
        curves={[curve('protected', antenna), curve('interfering', limits)]}
      />
      <div className="actions">
        <span>
          <ShapeSample kind="interfering" /> {t('Máximo permitido', 'Most allowed')}
        </span>
        {antenna.length > 0 && (
          <span>
            <ShapeSample kind="protected" /> {t('Esta antena', 'This antenna')}
          </span>
        )}
        {overDb > ALLOWANCE_DB && (
          <Badge tone="warning">
            {t('Lo supera hasta en', 'Over it by up to')} {figure(overDb, 1, 'dB')}
          </Badge>
        )}
      </div>
    </div>
  );
}

function limiterText({ kind, station }: Sector['limit']): string {
  return {
    BOUNDARY_FIELD: t('Borde del área de servicio', "The service area's boundary"),
    NEIGHBOR: station?.name ?? t('Otra estación', 'Another station'),
    REPEATER_POWER: t('Potencia de la estación principal', "The main station's power"),
    OUTSIDE_SERVICE_AREA: t('El sitio está fuera del área de servicio', 'The site is outside the service area'),
    RECORDABLE_RANGE: t('Máximo registrable', 'The most that can be recorded'),
  }[kind];
}

/** One row for each thing that limits, since in mountains two may take turns many times. */
function Sectors({ sectors }: { sectors: Sector[] }): ReactElement {
  const keyOf = ({ limit }: Sector): string => `${limit.kind}/${limit.station?.id}`;
  const rows = [...new Set(sectors.map(keyOf))].map((key) => sectors.filter((sector) => keyOf(sector) === key));
  const bearings = ({ fromDeg, toDeg }: Sector): string =>
    fromDeg === toDeg ? `${fromDeg}°` : `${fromDeg}°–${toDeg}°`;
  return (
    <Table
      label={t('Qué limita cada sector', 'What limits each sector')}
      rows={rows}
      empty={null}
      columns={[
        {
          heading: t('Lo limita', 'Limited by'),
          cell: ([{ limit }]) => (
            <>
              {limiterText(limit)}
              {limit.article && <small>{article(limit.article)}</small>}
            </>
          ),
        },
        { heading: t('Acimuts', 'Azimuths'), cell: (row) => row.map(bearings).join(', ') },
        {
          heading: t('Límite más bajo', 'Lowest limit'),
          isNumber: true,
          cell: (row) => figure(Math.min(...row.map(({ limit }) => limit.erpDbk)), 2, 'dBk'),
        },
      ]}
    />
  );
}

/** The power stays in the form that it was asked in, since Art. 2's comparison depends on it. */
function valuesOfOffer({ erpDbk, transmitterPowerW, patternRotationDeg }: Offer): Values {
  return {
    patternRotationDeg: numberText(patternRotationDeg),
    ...(transmitterPowerW === null
      ? { powerForm: 'DBK', erp: numberText(erpDbk) }
      : { 'power.transmitter.powerW': numberText(transmitterPowerW) }),
  };
}

interface OfferProps {
  offer: Offer;
  label: string;
  /** What the antenna is, before its power and coverage. */
  lead: string;
  onTake: (values: Values) => void;
}

function OfferButton({ offer, label, lead, onTake }: OfferProps): ReactElement {
  const covered = figure(offer.coveredPercent, 2, '%');
  const power = figure(offer.erpDbk, 2, 'dBk');
  return (
    <div className="station-offer">
      <button type="button" disabled={offer.erpDbk === null} onClick={() => onTake(valuesOfOffer(offer))}>
        {label}
      </button>
      <small>
        {lead}{' '}
        {offer.erpDbk === null
          ? t('Ninguna potencia cumple así.', 'No power complies this way.')
          : t(
              `Con ${power}, cubre por sí sola el ${covered} del área.`,
              `At ${power}, it covers ${covered} of the area by itself.`,
            )}
      </small>
    </div>
  );
}

function Offers({ form, envelope }: { form: FormState; envelope: Envelope }): ReactElement {
  const { buildablePattern: buildable, bestRotation: turned } = envelope;
  const { data: file } = useQuery(patternQuery(readPatternFile(new Reader(form.values))));
  const takeBuildable = (values: Values): void =>
    form.set({
      ...values,
      pattern: '',
      patternText: '',
      keptPattern: buildable.pattern ? JSON.stringify(buildable.pattern) : '',
      // Only the horizontal plane of the file is replaced.
      ...(file?.verticalPoints && { keptVerticalPattern: JSON.stringify(file.verticalPoints) }),
    });
  const rotation = figure(turned?.patternRotationDeg, 0, '°');
  return (
    <>
      <OfferButton
        offer={buildable}
        label={t('Usar el diagrama realizable', 'Use the buildable pattern')}
        lead={t('Hasta 20 dB de profundidad y 1 dB cada 3°.', 'At most 20 dB deep and 1 dB in 3°.')}
        onTake={takeBuildable}
      />
      {turned && (
        <OfferButton
          offer={turned}
          label={t('Usar el mejor giro y potencia', 'Use the best rotation and power')}
          lead={t(`Esta antena, orientada a ${rotation}.`, `This antenna, pointing to ${rotation}.`)}
          onTake={(values) => form.set(values)}
        />
      )}
    </>
  );
}

interface EnvelopePanelProps {
  form: FormState;
  outcome: Outcome<Highest>;
  preview?: Preview;
  isMarked: boolean;
}

/** The highest ERP's panel says what is missing or wrong, so this one shows only with an answer on its way. */
export function EnvelopePanel({ form, preview, ...props }: EnvelopePanelProps): ReactElement | null {
  if (!props.outcome.result && !props.outcome.isWorking) return null;
  return (
    <Panel {...props} title={t('Límite por dirección', 'Limit by direction')} needs="">
      {({ envelope }) =>
        envelope.radials[0].erpDbk === null ? (
          <p>
            {t(
              'Fuera de su área no puede radiar en ninguna dirección.',
              'Outside its area it may radiate in no direction.',
            )}
          </p>
        ) : (
          <div className="columns">
            <Plot limits={envelope.radials} antenna={preview?.protectedContour.radials ?? []} />
            <div className="stack">
              <Sectors sectors={envelope.sectors} />
              <Offers form={form} envelope={envelope} />
            </div>
          </div>
        )
      }
    </Panel>
  );
}
