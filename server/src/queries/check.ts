import * as v from 'valibot';
import type { Query } from './query';

type AnyQuery = Query<v.GenericSchema, unknown>;

/** A query with its parameters checked, or what is wrong with the request. */
export type CheckedQuery = { query: AnyQuery; params: unknown } | { error: string };

export function checkAmong(queries: Record<string, AnyQuery>, name: string, params: unknown): CheckedQuery {
  if (!Object.hasOwn(queries, name)) return { error: `There is no query "${name}".` };
  const query = queries[name];
  const checked = v.safeParse(query.params, params);
  return checked.success
    ? { query, params: checked.output }
    : { error: `${name}: ${v.summarize(checked.issues)}` };
}
