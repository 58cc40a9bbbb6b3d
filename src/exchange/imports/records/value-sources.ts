// Which of the file's fields gave a record's value, where their names differ. The first that the row has is shown.
const SOURCES: Partial<Record<string, string[]>> = {
  'licensee name': ['licenseeName'],
  'service area name': ['serviceArea'],
  'license status': ['licenseStatus'],
  'measurement resolution': ['picture'],
  name: ['stationName'],
  number: ['licenseNumber'],
  licenseId: ['licenseNumber'],
  licenseeId: ['licenseeName', 'nit'],
  serviceAreaId: ['serviceArea'],
  hostLicenseId: ['hostLicense'],
  erpDbk: ['erp'],
  'transmitter.powerW': ['transmitterPower'],
  'transmitter.antennaGainDbd': ['antennaGain'],
  'transmitter.lossesDb': ['losses'],
  fulfilledOn: ['metOn', 'met', 'bare', 'standing'],
  dueOn: ['newDueOn', 'extension'],
  extensions: ['extension', 'resolution', 'newDueOn'],
  measuredAt: ['measuredOn'],
  fieldDbuVm: ['fieldStrength'],
  merDb: ['mer'],
  receiverHeightM: ['receiverHeight'],
  bitRateMbps: ['bitRate'],
};

export function sourceFields(record: string, saved: object, name: string, member?: string): string[] {
  const fields = SOURCES[`${record} ${name}`] ?? SOURCES[member ? `${name}.${member}` : name] ?? [name];
  // Beside a licence, each kind of obligation has columns of its own, as in `metOnEWBS`.
  if (record !== 'obligation' || !('kind' in saved)) return fields;
  return fields.flatMap((field) => [field + String(saved.kind), field]);
}
