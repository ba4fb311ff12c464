import { automatonQueries } from './automata';
import { calculatorQueries } from './calculator';
import { causeQueries } from './causes';
import { checkAmong, type CheckedQuery } from './check';
import { explanationQueries } from './explanations';
import { exportQueries } from './exports';
import { markingQueries } from './marking';
import { grammarQueries } from './grammars';
import { overviewQueries } from './overview';
import { pointingQueries } from './pointing';
import { practiceQueries } from './practice';
import { railroadQueries } from './railroads';
import { repairQueries } from './repairs';
import { sentenceQueries } from './sentences';
import { tableQueries } from './tables';
import { traceSceneQueries } from './trace-scenes';
import { traceQueries } from './traces';

/** Everything that the editor and the panel can ask. The types in protocol.ts derive from it. */
export const QUERIES = {
  ...overviewQueries,
  ...grammarQueries,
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

export function checkQuery(name: string, params: unknown): CheckedQuery {
  return checkAmong(QUERIES, name, params);
}
