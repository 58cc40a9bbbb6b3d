import { providers } from '../facts';
import { type Service, SignalInterface } from '../multiplex';
import { type Answer, defineRule, notDeclared, PASS, violation } from './rule';

const PACKET_BYTES = 188;

const undeclaredDelivery = (suffix: string): Answer =>
  notDeclared({
    es: `cómo entrega su señal el proveedor${suffix}`,
    en: `how the provider delivers its signal${suffix}`,
  });

function checkDelivery({ name, delivery }: Service): Answer {
  if (!delivery) return undeclaredDelivery(` (${name})`);
  const { interface: port, isMpeg2TransportStream, packetBytes } = delivery;
  if (port === SignalInterface.ASI && isMpeg2TransportStream && packetBytes === PACKET_BYTES) return PASS;
  const found = `${port}, ${isMpeg2TransportStream ? '' : 'no '}MPEG-2 TS, ${packetBytes} bytes`;
  const wanted = `ASI, MPEG-2 TS, ${PACKET_BYTES} bytes`;
  const message = {
    es: `«${name}» se entrega como ${found}; debe ser ${wanted}.`,
    en: `"${name}" is delivered as ${found}; it must be ${wanted}.`,
  };
  return violation(
    message,
    packetBytes === PACKET_BYTES ? undefined : { value: packetBytes, limit: PACKET_BYTES, unit: 'bytes' },
  );
}

export const providerSignal = defineRule('multiplex', {
  code: 'PROVIDER_SIGNAL',
  article: 19,
  appliesTo: providers,
  check: ({ services }) => (services.length > 0 ? services.map(checkDelivery) : undeclaredDelivery('')),
});

/** Assumed: a provider has nobody to deliver its signal to unless its host is licensed where it is. */
export const providerHost = defineRule('grant', {
  code: 'PROVIDER_HOST',
  article: 19,
  appliesTo: providers,
  needs: [
    ({ host }) => ({ host }),
    notDeclared({
      es: 'qué operador lleva la señal del proveedor',
      en: "which operator carries the provider's signal",
    }),
  ],
  check({ host: { number, isLive, servesArea } }) {
    if (!isLive) {
      return violation({
        es: `La licencia ${number}, que lleva su señal, terminó.`,
        en: `Licence ${number}, which carries its signal, has ended.`,
      });
    }
    if (servesArea) return PASS;
    return violation({
      es: `La licencia ${number}, que lleva su señal, es de otra área de servicio.`,
      en: `Licence ${number}, which carries its signal, serves another area.`,
    });
  },
});
