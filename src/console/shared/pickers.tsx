// Choosing a licensee, a licence or a service area by searching, since there may be thousands.
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { request } from '../api/client';
import { graphql, type Schema } from '../api/graphql';
import { t } from '../text/language';
import { Combobox, type Suggestion } from '../ui/combobox';
import { type ControlProps, Field, type FieldProps } from '../ui/fields';
import { Filter, type FilterProps, useSettled } from '../ui/filters';

const MAX_SUGGESTIONS = 8;

const LICENSEES = graphql(`
  query PickLicensees($search: String, $first: Int) {
    licensees(filter: { search: $search }, first: $first) {
      nodes {
        id
        label: name
      }
    }
  }
`);
const LICENSEE = graphql(`
  query PickedLicensee($id: ID!) {
    licensee(id: $id) {
      label: name
    }
  }
`);
const AREAS = graphql(`
  query PickAreas($search: String, $first: Int) {
    serviceAreas(filter: { search: $search }, first: $first) {
      nodes {
        id
        label: name
      }
    }
  }
`);
const AREA = graphql(`
  query PickedArea($id: ID!) {
    serviceArea(id: $id) {
      label: name
    }
  }
`);
const LICENSES = graphql(`
  query PickLicenses($filter: LicenseFilter, $first: Int) {
    licenses(filter: $filter, first: $first) {
      nodes {
        id
        number
        licensee {
          name
        }
      }
    }
  }
`);
const LICENSE = graphql(`
  query PickedLicense($id: ID!) {
    license(id: $id) {
      number
      licensee {
        name
      }
    }
  }
`);

const STATIONS = graphql(`
  query PickStations($search: String, $first: Int) {
    stations(filter: { search: $search }, first: $first) {
      nodes {
        id
        name
        channel
        license {
          number
        }
      }
    }
  }
`);

const STATION = graphql(`
  query PickedStation($id: ID!) {
    station(id: $id) {
      name
      channel
      license {
        number
      }
    }
  }
`);

export interface Source {
  key: string;
  find: (search: string, first: number) => Promise<Suggestion[]>;
  labelOf: (id: string) => Promise<string | undefined>;
}

export const LICENSEE_SOURCE: Source = {
  key: 'licensees',
  find: async (search, first) => (await request(LICENSEES, { search, first })).licensees.nodes,
  labelOf: async (id) => (await request(LICENSEE, { id })).licensee?.label,
};

export const AREA_SOURCE: Source = {
  key: 'areas',
  find: async (search, first) => (await request(AREAS, { search, first })).serviceAreas.nodes,
  labelOf: async (id) => (await request(AREA, { id })).serviceArea?.label,
};

const stationLabel = (station: { name: string; channel: number; license: { number: string } | null }): string =>
  `${station.name} · ${station.license?.number ?? `${t('canal', 'channel')} ${station.channel}`}`;

export const STATION_SOURCE: Source = {
  key: 'stations',
  async find(search, first) {
    const { nodes } = (await request(STATIONS, { search, first })).stations;
    return nodes.map((station) => ({ id: station.id, label: stationLabel(station) }));
  },
  async labelOf(id) {
    const { station } = await request(STATION, { id });
    return station ? stationLabel(station) : undefined;
  },
};

export function licenseSource(filter: Schema<'LicenseFilter'> = {}): Source {
  const label = (license: { number: string; licensee: { name: string } }): string =>
    `${license.number} · ${license.licensee.name}`;
  return {
    key: `licenses ${JSON.stringify(filter)}`,
    async find(search, first) {
      const { nodes } = (await request(LICENSES, { filter: { ...filter, search }, first })).licenses;
      return nodes.map((license) => ({ id: license.id, label: label(license) }));
    },
    async labelOf(id) {
      const { license } = await request(LICENSE, { id });
      return license ? label(license) : undefined;
    },
  };
}

interface PickerProps {
  control: ControlProps;
  source: Source;
  id: string;
  placeholder?: string;
  onChoose: (id: string) => void;
}

function Picker({ source, id, ...rest }: PickerProps): ReactElement {
  const [search, setSearch] = useState<string | null>(null);
  const settled = useSettled(search ?? '', 150);
  const found = useQuery({
    queryKey: ['found', source.key, settled],
    queryFn: () => source.find(settled, MAX_SUGGESTIONS + 1),
    enabled: search !== null,
  });
  const chosen = useQuery({
    queryKey: ['chosen', source.key, id],
    queryFn: async () => (await source.labelOf(id)) ?? `#${id}`,
    enabled: id !== '',
  });
  // Enter must not choose from the matches of what was typed before.
  const matches = settled === (search ?? '') ? found.data : undefined;
  const more = matches && matches.length > MAX_SUGGESTIONS ? t('Escriba para ver otros.', 'Type to find others.') : '';
  const note = !matches ? t('Buscando…', 'Searching…') : matches.length ? more : t('Sin coincidencias.', 'No match.');
  return (
    <Combobox
      {...rest}
      chosen={id && (chosen.data ?? '…')}
      search={search}
      onSearch={setSearch}
      suggestions={matches?.slice(0, MAX_SUGGESTIONS)}
      note={found.error?.message ?? note}
    />
  );
}

export function PickerField({ source, ...props }: FieldProps & { source: Source }): ReactElement {
  const { form, name } = props;
  return (
    <Field {...props}>
      {(control) => (
        <Picker
          control={control}
          source={source}
          id={form.values[name] ?? ''}
          onChoose={(id) => form.set({ [name]: id })}
        />
      )}
    </Field>
  );
}

export function PickerFilter(props: FilterProps & { source: Source; placeholder?: string }): ReactElement {
  const { source, label, value, onChange, placeholder = t('Todos', 'All') } = props;
  return (
    <Filter label={label}>
      {(control) => (
        <Picker control={control} source={source} id={value ?? ''} placeholder={placeholder} onChoose={onChange} />
      )}
    </Filter>
  );
}
