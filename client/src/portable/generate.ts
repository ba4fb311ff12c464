import { CLASS_TITLES, type QueryParams, type QueryResult } from '../../../server/src/protocol';
import { ask, type Choice, type Editor } from './editor';

const SHOW_REPAIRS = 'Show repairs';

const LANGUAGES: (Choice & QueryParams<'generatedParser'>)[] = [
  { label: 'TypeScript', language: 'typescript' },
  { label: 'Python', language: 'python' },
  { label: 'C', language: 'c' },
];

type Offered = QueryResult<'parserMethods'>;

async function chooseAndDeliver<Document>(
  editor: Editor<Document>,
  grammar: Document,
  methods: Offered['methods'],
): Promise<void> {
  const choices = methods.flatMap((method) => {
    const description = method === 'll1' ? 'recursive descent' : `${CLASS_TITLES[method]} table`;
    return LANGUAGES.map((each) => ({ ...each, description, method }));
  });
  const choice = await editor.choose(choices, {
    title: `Generate a parser for ${editor.describe(grammar).name}`,
    placeHolder: "Choose the parser's language",
  });
  if (!choice) return;
  const { language, method } = choice;
  const code = await ask(editor, grammar, 'generatedParser', { language, method });
  await editor.deliverParser(grammar, language, code);
}

/** A grammar that is not LL(1) can be repaired, or get its LR parser as it is. */
async function offerWaysOn<Document>(
  editor: Editor<Document>,
  grammar: Document,
  { methods, refusal, conflict }: Offered,
): Promise<void> {
  const useTable = methods.map((method) => `Use the ${CLASS_TITLES[method]} table`);
  const kind = methods.length > 0 ? 'recursive-descent parser' : 'parser';
  const message = `No ${kind} for ${editor.describe(grammar).name}. ${refusal ?? ''}`;
  const chosen = await editor.warn(message, ...useTable, ...(conflict ? [SHOW_REPAIRS] : []));
  if (chosen === SHOW_REPAIRS && conflict) await editor.showRepairs(grammar, conflict.start);
  else if (chosen !== undefined) await chooseAndDeliver(editor, grammar, methods);
}

export async function generateParser<Document>(editor: Editor<Document>, grammar: Document): Promise<void> {
  const fail = (error: unknown): void =>
    void editor.warn(`No parser for ${editor.describe(grammar).name}. ${(error as Error).message}`);
  try {
    const offered = await ask(editor, grammar, 'parserMethods', {});
    if (offered.refusal === undefined) await chooseAndDeliver(editor, grammar, offered.methods);
    // Not awaited: the command is over, however long the notification stays.
    else offerWaysOn(editor, grammar, offered).catch(fail);
  } catch (error) {
    fail(error);
  }
}
