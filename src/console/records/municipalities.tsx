// Choosing the municipalities whose union is an area.
import { useQueries, useQuery } from '@tanstack/react-query';
import type { Geometry } from 'geojson';
import { type ReactElement, useState } from 'react';
import { DEPARTMENTS } from '../../language/vocabulary';
import { request } from '../api/client';
import { graphql } from '../api/graphql';
import { say, t } from '../text/language';
import { Combobox } from '../ui/combobox';
import { Field } from '../ui/fields';
import { useSettled } from '../ui/filters';
import type { FormState } from '../ui/use-form';

const MATCHES = graphql(`
  query RecordsMunicipalities($search: String) {
    municipalities(filter: { search: $search }, first: 8) {
      nodes {
        code
        name
        department
      }
    }
  }
`);
const BY_CODE = graphql(`
  query RecordsMunicipality($code: String) {
    municipalities(filter: { search: $code }, first: 1) {
      nodes {
        name
        boundary
      }
    }
  }
`);

export interface Municipality {
  code: string;
  /** These come a moment after it is chosen. */
  name?: string;
  boundary?: Geometry;
}

/** Those that the form's `municipalityCodes` names. */
export function useChosenMunicipalities(form: FormState): Municipality[] {
  const codes = form.values.municipalityCodes?.match(/\d+/g) ?? [];
  const answers = useQueries({
    queries: codes.map((code) => ({ queryKey: ['municipality', code], queryFn: () => request(BY_CODE, { code }) })),
  });
  return codes.map((code, index) => ({ code, ...answers[index].data?.municipalities.nodes[0] }));
}

export function MunicipalitiesField({ form, chosen }: { form: FormState; chosen: Municipality[] }): ReactElement {
  const [search, setSearch] = useState<string | null>(null);
  const settled = useSettled(search ?? '', 150);
  const found = useQuery({
    queryKey: ['found', 'municipalities', settled],
    queryFn: () => request(MATCHES, { search: settled }),
    enabled: search !== null,
  });
  const matches = settled === (search ?? '') ? found.data?.municipalities.nodes : undefined;
  const note = !matches ? t('Buscando…', 'Searching…') : matches.length ? '' : t('Sin coincidencias.', 'No match.');
  const codes = chosen.map(({ code }) => code);
  const choose = (all: string[]): void => form.set({ municipalityCodes: [...new Set(all)].join(' ') });
  return (
    <>
      <Field
        form={form}
        name="municipalityCodes"
        alsoFor={['boundary']}
        label={t('Municipios', 'Municipalities')}
        hint={t('Añada uno o más. El área es su unión.', 'Add one or more. The area is their union.')}
        isWide
      >
        {(control) => (
          <Combobox
            control={control}
            chosen=""
            search={search}
            onSearch={setSearch}
            suggestions={matches?.map(({ code, name, department }) => ({
              id: code,
              label: `${name} · ${say(DEPARTMENTS[department])} · ${code}`,
            }))}
            note={found.error?.message ?? note}
            onChoose={(code) => code && choose([...codes, code])}
          />
        )}
      </Field>
      {chosen.length > 0 && (
        <div className="wide actions">
          {chosen.map(({ code, name = code }) => (
            <button
              key={code}
              type="button"
              className="small"
              aria-label={`${t('Quitar', 'Remove')} ${name}`}
              onClick={() => choose(codes.filter((other) => other !== code))}
            >
              {name} ×
            </button>
          ))}
        </div>
      )}
    </>
  );
}
