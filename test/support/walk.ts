import type { Client } from './client';

/** The ids of a whole list, read a few at a time by its cursors. */
export async function walk(client: Client, list: string, args: string, first = 2): Promise<string[]> {
  const query = `query ($after: String) {
    ${list}(${args} first: ${first}, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } }
  }`;
  const ids: string[] = [];
  for (let after: string | null = null; ;) {
    const { nodes, pageInfo } = await client.get(query, { after });
    ids.push(...nodes.map(({ id }) => id));
    if (!pageInfo.hasNextPage) return ids;
    after = pageInfo.endCursor;
  }
}
