import { type Service, SignalInterface } from '../multiplex';
import { notDeclared, type Rule, violation } from './rule';

const PACKET_BYTES = 188;

/** `service` is null while the provider has none in any multiplex. */
export const providerSignal: Rule<{ service: Service | null }> = {
  code: 'PROVIDER_SIGNAL',
  article: 19,
  check({ service }) {
    if (!service?.delivery) {
      const name = service ? ` (${service.name})` : '';
      return notDeclared({
        es: `cómo entrega su señal el proveedor${name}`,
        en: `how the provider delivers its signal${name}`,
      });
    }
    const { interface: port, isMpeg2TransportStream, packetBytes } = service.delivery;
    if (port === SignalInterface.ASI && isMpeg2TransportStream && packetBytes === PACKET_BYTES) return null;
    const found = `${port}, ${isMpeg2TransportStream ? '' : 'no '}MPEG-2 TS, ${packetBytes} bytes`;
    const wanted = `ASI, MPEG-2 TS, ${PACKET_BYTES} bytes`;
    const message = {
      es: `«${service.name}» se entrega como ${found}; debe ser ${wanted}.`,
      en: `"${service.name}" is delivered as ${found}; it must be ${wanted}.`,
    };
    return violation(
      message,
      packetBytes === PACKET_BYTES ? undefined : { value: packetBytes, limit: PACKET_BYTES, unit: 'bytes' },
    );
  },
};
