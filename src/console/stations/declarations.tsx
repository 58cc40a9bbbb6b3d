// What the licensee has declared of a digital station, with the article that asks for it.
import type { ReactElement, ReactNode } from 'react';
import { CODE_RATES, CODINGS, GUARD_INTERVALS, LAYER_LETTERS, MASKS, MODULATIONS } from '../../language/vocabulary';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { article, figure, yesNo } from '../text/format';
import { say, t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Await } from '../ui/states';

const DECLARATIONS = graphql(`
  query StationDeclarations($id: ID!) {
    station(id: $id) {
      role
      transmission {
        mode
        guardInterval
        layers {
          segments
          modulation
          codeRate
        }
      }
      sfnDelayUs
      frequencyDeviationHz
      emissionMask
      auxiliaryTransmitter {
        isInstalled
        powerW
      }
      facilities {
        hasEquipmentRoom
        hasBackupPower
        isEarthedToStandard
        hasSeparateRoomEarth
        hasSeparateTowerEarth
      }
      coding {
        video
        audio
        data
      }
      monitoring {
        hasBitRateMonitor
        hasResolutionMonitor
        hasBerMonitor
        hasMerMonitor
      }
      multiplexer {
        description
        planningModels
        hasRoomForProviders
      }
      isTechnicalStudyOnFile
      isRegistrationOnFile
    }
  }
`);

type Declared = NonNullable<ResultOf<typeof DECLARATIONS>['station']>;
type Fact = [string, ReactNode];

function fact<Value>(
  name: string,
  articleNumber: number,
  value: Value | null | undefined,
  write: (given: Value) => string,
): Fact {
  const isMissing = value === null || value === undefined;
  return [
    `${name} (${article(articleNumber)})`,
    isMissing ? <span className="muted">{t('No declarado', 'Not declared')}</span> : write(value),
  ];
}

const signalFacts = ({ transmission, sfnDelayUs, frequencyDeviationHz, emissionMask }: Declared): Fact[] => [
  fact(t('Modo', 'Mode'), 5, transmission?.mode, String),
  fact(t('Intervalo de guarda', 'Guard interval'), 5, transmission?.guardInterval, (guard) =>
    say(GUARD_INTERVALS[guard]),
  ),
  ...(transmission?.layers ?? []).map(({ segments, modulation, codeRate }, index): Fact => [
    `${t('Capa', 'Layer')} ${LAYER_LETTERS[index]}`,
    `${segments} seg. · ${say(MODULATIONS[modulation])} · ${say(CODE_RATES[codeRate])}`,
  ]),
  fact(t('Desvío de frecuencia', 'Frequency deviation'), 5, frequencyDeviationHz, (hz) => figure(hz, 2, 'Hz')),
  fact(t('Retardo en la red', 'Delay in the network'), 14, sfnDelayUs, (us) => figure(us, 2, 'µs')),
  fact(t('Máscara de emisión', 'Emission mask'), 17, emissionMask, (mask) => say(MASKS[mask])),
];

const siteFacts = ({
  facilities,
  auxiliaryTransmitter,
  role,
  isRegistrationOnFile,
  isTechnicalStudyOnFile,
}: Declared): Fact[] => [
  fact(t('Ambiente para los equipos', 'Equipment room'), 24, facilities?.hasEquipmentRoom, yesNo),
  fact(t('Energía de respaldo', 'Backup power'), 25, facilities?.hasBackupPower, yesNo),
  fact(t('Aterramiento según NB-148009', 'Earthed to NB-148009'), 26, facilities?.isEarthedToStandard, yesNo),
  fact(t('Aterramiento propio del ambiente', "The room's own earth"), 27, facilities?.hasSeparateRoomEarth, yesNo),
  fact(t('Aterramiento propio de la torre', "The tower's own earth"), 28, facilities?.hasSeparateTowerEarth, yesNo),
  fact(t('Transmisor auxiliar', 'Standby transmitter'), 30, auxiliaryTransmitter, ({ isInstalled, powerW }) =>
    isInstalled && powerW !== null ? figure(powerW, 2, 'W') : yesNo(isInstalled),
  ),
  role === 'MAIN'
    ? fact(t('Estudio técnico en archivo', 'Technical study on file'), 6, isTechnicalStudyOnFile, yesNo)
    : fact(t('Registro en archivo', 'Registration on file'), 15, isRegistrationOnFile, yesNo),
];

const codec = (coding: keyof typeof CODINGS): string => say(CODINGS[coding]);

const multiplexFacts = ({ coding, multiplexer }: Declared): Fact[] => [
  fact('Video', 5, coding?.video, codec),
  fact('Audio', 5, coding?.audio, codec),
  fact(t('Datos', 'Data'), 5, coding?.data, codec),
  fact(t('Multiplexor', 'Multiplexer'), 18, multiplexer?.description, String),
  fact(
    t('Modelos que admite', 'Models that it carries'),
    18,
    multiplexer?.planningModels,
    (models) => models.join(', ') || t('Ninguno', 'None'),
  ),
  fact(t('Espacio para proveedores', 'Room for providers'), 18, multiplexer?.hasRoomForProviders, yesNo),
];

const monitoringFacts = ({ monitoring }: Declared): Fact[] => [
  fact(t('Tasa de bits', 'Bit rate'), 31, monitoring?.hasBitRateMonitor, yesNo),
  fact(t('Resolución', 'Resolution'), 31, monitoring?.hasResolutionMonitor, yesNo),
  fact('BER', 31, monitoring?.hasBerMonitor, yesNo),
  fact('MER', 31, monitoring?.hasMerMonitor, yesNo),
];

export function Declarations({ id }: { id: string }): ReactElement {
  return (
    <Await answer={useAsk(DECLARATIONS, { id })}>
      {({ station }) =>
        station && (
          <div className="stack station-declarations">
            <Card title={t('Señal', 'Signal')}>
              <Facts items={signalFacts(station)} />
            </Card>
            <Card title={t('Instalaciones y documentos', 'Facilities and documents')}>
              <Facts items={siteFacts(station)} />
            </Card>
            {station.role === 'MAIN' && (
              <>
                <Card title={t('Codificación y multiplexor', 'Coding and multiplexer')}>
                  <Facts items={multiplexFacts(station)} />
                </Card>
                <Card title={t('Monitoreo', 'Monitoring')}>
                  <Facts items={monitoringFacts(station)} />
                </Card>
              </>
            )}
          </div>
        )
      }
    </Await>
  );
}
