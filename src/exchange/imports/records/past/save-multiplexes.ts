// A licence's rows are its whole multiplex, a row for each service.
import { fold } from '../../../../language/typed-text';
import { RegistryError } from '../../../../platform/errors';
import { isSameValue } from '../../../../platform/records/save';
import type { MultiplexServiceInput } from '../../../../register/multiplex/multiplex.inputs';
import { findMultiplex, setMultiplex } from '../../../../register/multiplex/multiplex.service';
import type { Service } from '../../../../regulation/multiplex';
import { Entry, type Renames } from '../entry';
import type { FieldName } from '../fields';
import { groupBy, type PastContext } from './past-context';
import { reportMultiplex } from './report-past';

const RENAMES: Renames = {
  licenseId: 'licenseNumber',
  planningModel: 'planningModel',
  services: 'serviceName',
  name: 'serviceName',
  bitRateMbps: 'bitRate',
  providerLicenseId: 'providerLicense',
  delivery: 'deliveryInterface',
  packetBytes: 'packetBytes',
};
const DELIVERY: FieldName[] = ['deliveryInterface', 'isTransportStream', 'packetBytes'];
const OF_SERVICE: FieldName[] = ['serviceName', 'serviceFormat', 'bitRate', 'layer', 'providerLicense', ...DELIVERY];

/** An empty cell leaves what the recorded service of that name has. */
function serviceOf(context: PastContext, row: Entry, recorded: Service[]): MultiplexServiceInput {
  const { values } = row;
  const name = row.require('serviceName') ?? '';
  const before = recorded.find((each) => each.name === name) ?? recorded.find((each) => fold(each.name) === fold(name));
  const had = before?.delivery ?? null;
  return {
    name,
    format: values.serviceFormat ?? before?.format ?? row.require('serviceFormat')!,
    bitRateMbps: values.bitRate ?? before?.bitRateMbps ?? null,
    layer: values.layer ?? before?.layer ?? null,
    providerLicenseId: values.providerLicense
      ? context.licenseIdAt(row, 'providerLicense')
      : (before?.providerLicenseId ?? null),
    delivery: DELIVERY.some((field) => row.states(field))
      ? {
          interface: values.deliveryInterface ?? had?.interface ?? row.require('deliveryInterface')!,
          isMpeg2TransportStream:
            values.isTransportStream ?? had?.isMpeg2TransportStream ?? row.require('isTransportStream')!,
          packetBytes: values.packetBytes ?? had?.packetBytes ?? row.require('packetBytes')!,
        }
      : had,
  };
}

async function saveRows(context: PastContext, licenseId: number, rows: Entry[]): Promise<void> {
  const whole = new Entry(context.job, rows[0].table, rows[0].row);
  for (const row of rows) whole.merge(row, ['planningModel']);
  const before = await findMultiplex(context.tx.manager, licenseId);
  const planningModel = whole.values.planningModel ?? before?.planningModel ?? whole.require('planningModel');
  const serviceRows = rows.filter((row) => OF_SERVICE.some((field) => row.states(field)));
  const services = serviceRows.map((row) => serviceOf(context, row, before?.services ?? []));
  if (planningModel === undefined || rows.some(({ faulty }) => faulty.size > 0)) return;
  // One whose provider has since left could not be set again.
  if (before?.planningModel === planningModel && (services.length === 0 || isSameValue(services, before.services)))
    return reportMultiplex(whole, rows, before, before);
  try {
    const input = { licenseId, planningModel, services: services.length > 0 ? services : (before?.services ?? []) };
    const after = await setMultiplex(context.tx, before?.revision ?? 0, input);
    reportMultiplex(whole, rows, before, after);
    for (const { name } of before?.services ?? []) {
      if (after.services.some((each) => fold(each.name) === fold(name))) continue;
      context.job.notice(
        {
          es: `El servicio «${name}» sale del múltiplex, porque el archivo no lo trae.`,
          en: `The service "${name}" leaves the multiplex, as the file does not list it.`,
        },
        whole.placeOf(),
      );
    }
  } catch (error) {
    if (!(error instanceof RegistryError) || error.problems.length === 0) throw error;
    for (const { path, text } of error.problems) {
      const row = serviceRows[Number(path[2])] ?? whole;
      row.problem(RENAMES[path.at(-1)!] ?? 'serviceName', text);
    }
  }
}

export async function saveMultiplexes(context: PastContext, rows: Entry[]): Promise<void> {
  for (const [licenseId, group] of groupBy(rows, (row) => context.licenseIdAt(row)))
    if (licenseId) await saveRows(context, licenseId, group);
}
