import * as v from 'valibot';
import { automatonQueries } from './automata';
import { calculatorQueries } from './calculator';
import { causeQueries } from './causes';
import { explanationQueries } from './explanations';
import { exportQueries } from './exports';
import { markingQueries } from './marking';
import { overviewQueries } from './overview';
import { pointingQueries } from './pointing';
import { practiceQueries } from './practice';
import type { Query } from './query';
import { railroadQueries } from './railroads';
import { repairQueries } from './repairs';
import { sentenceQueries } from './sentences';
import { tableQueries } from './tables';
import { traceSceneQueries } from './trace-scenes';
import { traceQueries } from './traces';

/** Everything that the editor and the panel can ask. The types in protocol.ts derive from it. */
export const QUERIES = {
  ...overviewQueries,
  ...tableQueries,
  ...pointingQueries,
  ...railroadQueries,
  ...automatonQueries,
  ...calculatorQueries,
  ...traceQueries,
  ...traceSceneQueries,
  ...explanationQueries,
  ...causeQueries,
  ...repairQueries,
  ...sentenceQueries,
  ...practiceQueries,
  ...markingQueries,
  ...exportQueries,
};

/** A query with its parameters checked, or what is wrong with the request. */
export function checkQuery(
  name: string,
  params: unknown,
): { query: Query<v.GenericSchema, unknown>; params: unknown } | { error: string } {
  if (!Object.hasOwn(QUERIES, name)) return { error: `There is no query "${name}".` };
  const query: Query<v.GenericSchema, unknown> = QUERIES[name as keyof typeof QUERIES];
  const checked = v.safeParse(query.params, params);
  return checked.success
    ? { query, params: checked.output }
    : { error: `${name}: ${v.summarize(checked.issues)}` };
}
