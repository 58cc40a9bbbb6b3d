import type { ReactElement } from 'react';
import { COUNTRIES, DEPARTMENTS, ROLES, STATION_STATUSES, STUDY_STATUSES } from '../../language/vocabulary';
import type { Schema } from '../api/graphql';
import { channelIn, CHANNELS } from '../shared/channels';
import { LICENSEE_SOURCE, PickerFilter } from '../shared/pickers';
import { useChoiceParameter, useParameter } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { SearchFilter, SelectFilter, useSettled } from '../ui/filters';

/** The filter that the address holds, and the controls that change it. */
export function useStationFilter(): { filter: Schema<'StationFilter'>; controls: ReactElement } {
  const { licensee } = useViewer();
  const [search, setSearch] = useParameter('search');
  const [channel, setChannel] = useParameter('channel');
  const [licenseeId, setLicenseeId] = useParameter('licensee');
  const [role, setRole] = useChoiceParameter('role', ROLES);
  const [status, setStatus] = useChoiceParameter('status', STATION_STATUSES);
  const [studyStatus, setStudyStatus] = useChoiceParameter('study', STUDY_STATUSES);
  const [department, setDepartment] = useChoiceParameter('department', DEPARTMENTS);
  const [country, setCountry] = useChoiceParameter('country', COUNTRIES);
  const filter = {
    search: useSettled(search),
    channel: channelIn(channel),
    licenseeId: licenseeId || null,
    role,
    status,
    studyStatus,
    department,
    country,
  };
  const owner = { label: t('Titular', 'Licensee'), value: licenseeId, onChange: setLicenseeId };
  const controls = (
    <>
      <div className="filters station-filters">
        <SearchFilter
          label={t('Nombre, licencia o titular', 'Name, licence or licensee')}
          value={search}
          onChange={setSearch}
        />
        {licensee ? (
          <SelectFilter {...owner} choices={[[licensee.id, licensee.name]]} />
        ) : (
          <PickerFilter {...owner} source={LICENSEE_SOURCE} />
        )}
        <SelectFilter label={t('Canal', 'Channel')} value={channel} onChange={setChannel} choices={CHANNELS} />
        <SelectFilter label={t('Función', 'Role')} value={role} onChange={setRole} choices={ROLES} />
        <SelectFilter label={t('Estado', 'Status')} value={status} onChange={setStatus} choices={STATION_STATUSES} />
        <SelectFilter
          label={t('Estudio', 'Study')}
          value={studyStatus}
          onChange={setStudyStatus}
          choices={STUDY_STATUSES}
        />
        <SelectFilter
          label={t('Departamento', 'Department')}
          value={department}
          onChange={setDepartment}
          choices={DEPARTMENTS}
        />
        <SelectFilter label={t('País', 'Country')} value={country} onChange={setCountry} choices={COUNTRIES} />
      </div>
      {licensee && (status || department) && (
        <small>
          {t(
            'Al filtrar por estado o departamento solo ve sus propias estaciones.',
            'Filtering by status or department shows only your own stations.',
          )}
        </small>
      )}
    </>
  );
  return { filter, controls };
}
