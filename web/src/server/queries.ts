// In a browser the build puts this in the place of server/src/queries, most of which no warning needs.
import type * as AllQueries from '../../../server/src/queries';
import { checkAmong, type CheckedQuery } from '../../../server/src/queries/check';
import { overviewQueries } from '../../../server/src/queries/overview';

export function checkQuery(name: string, params: unknown): CheckedQuery {
  if (Object.hasOwn(overviewQueries, name)) return checkAmong(overviewQueries, name, params);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see on-demand.ts
  return (require('./web-queries.js') as typeof AllQueries).checkQuery(name, params);
}
