import { addAnalyze } from './commands/analyze';
import { addCheck } from './commands/check';
import { addCompare } from './commands/compare';
import { addEval } from './commands/eval';
import { addExercise } from './commands/exercise';
import { addExplain } from './commands/explain';
import { addExport } from './commands/export';
import { addFix } from './commands/fix';
import { addGenerate } from './commands/generate';
import { addLsp } from './commands/lsp';
import { addMark } from './commands/mark';
import { addParse } from './commands/parse';
import { addSentences } from './commands/sentences';
import { addTable } from './commands/table';
import { addTransform } from './commands/transform';
import { runProgram } from './program';

runProgram([
  addCheck,
  addAnalyze,
  addTable,
  addEval,
  addParse,
  addExplain,
  addFix,
  addTransform,
  addCompare,
  addSentences,
  addGenerate,
  addExport,
  addExercise,
  addMark,
  addLsp,
]);
