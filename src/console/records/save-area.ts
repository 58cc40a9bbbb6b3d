import type { Geometry } from 'geojson';
import { request } from '../api/client';
import { graphql, type Schema } from '../api/graphql';
import { mutate } from '../api/hooks';
import { change, type Revised } from './editor';

export const PARSE_CENTER = graphql(`
  query RecordsParseCenter($text: String!) {
    center: parseLocation(text: $text) {
      latitude
      longitude
    }
  }
`);
const CREATE = graphql(`
  mutation RecordsCreateArea($input: ServiceAreaInput!) {
    saved: createServiceArea(input: $input) {
      id
      revision
    }
  }
`);
const UPDATE = graphql(`
  mutation RecordsUpdateArea($id: ID!, $revision: Int!, $changes: ServiceAreaChanges!) {
    saved: updateServiceArea(id: $id, expectedRevision: $revision, changes: $changes) {
      id
      revision
    }
  }
`);
const CREATE_UNION = graphql(`
  mutation RecordsCreateUnion($input: MunicipalServiceAreaInput!) {
    saved: createServiceAreaFromMunicipalities(input: $input) {
      id
      revision
    }
  }
`);
const REDRAW = graphql(`
  mutation RecordsRedrawArea($id: ID!, $revision: Int!, $municipalityCodes: [String!]!) {
    saved: redrawServiceAreaFromMunicipalities(
      id: $id
      expectedRevision: $revision
      municipalityCodes: $municipalityCodes
    ) {
      id
      revision
    }
  }
`);

/** With one way to draw the area, or none to keep its boundary. */
interface AreaDraft extends Omit<Schema<'ServiceAreaInput'>, 'center' | 'boundary'> {
  centerText?: string;
  boundary?: Geometry;
  municipalityCodes?: string[];
}

export async function saveArea(area: Revised | undefined, draft: AreaDraft): Promise<Revised> {
  const { centerText, municipalityCodes, ...facts } = draft;
  const input = { ...facts, ...(centerText && (await request(PARSE_CENTER, { text: centerText }))) };
  if (!area && municipalityCodes) return (await mutate(CREATE_UNION, { input: { ...facts, municipalityCodes } })).saved;
  if (!area) return (await mutate(CREATE, { input })).saved;
  // The API has no one step for both. The typed values go first, as they are the likelier to be refused.
  const { saved } = await change(UPDATE, { id: area.id, revision: area.revision, changes: input });
  return municipalityCodes ? (await change(REDRAW, { ...saved, municipalityCodes })).saved : saved;
}
