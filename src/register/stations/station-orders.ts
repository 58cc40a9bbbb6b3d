import { byName, byRecordTimes, orderArgumentOf } from '../../platform/graphql/ordering';

export const StationOrderArgument = orderArgumentOf('Station', {
  NAME: byName('station'),
  CHANNEL: { meaning: 'channel', sql: 'station.channel', type: 'bigint' },
  ERP: { meaning: 'ERP', sql: 'station.erp_dbk', type: 'float8' },
  OPERATIONS_STARTED_ON: {
    meaning: 'the start of operations',
    sql: 'station.operations_started_on',
    type: 'date',
    isNullable: true,
    isPrivate: true,
  },
  ...byRecordTimes('station', true),
});
