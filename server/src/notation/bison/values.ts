import { END_NAME } from '../../core/grammar/definition';
import { cite } from '../common/findings';
import type { ParserProgram, SymbolValue } from '../common/program';
import { type BisonFile, CODE_KINDS } from './file';
import { languageOf } from './skeletons';
import { badEscapeIn, type BisonSymbol, unaliased } from './symbols';

/** The default `%destructor` and `%printer` leave out the symbols that Bison makes itself. */
function takesDefaults({ form, name, text }: BisonSymbol): boolean {
  return form !== 'generated' && name !== 'error' && text !== 'YYUNDEF' && text !== 'YYEOF';
}

/** Gathers the types, destructors and printers by token, since its name and its alias can each be given them. */
function declaredValues({
  valueDeclarations,
  objections,
}: BisonFile): Map<BisonSymbol | string, SymbolValue> {
  const values = new Map<BisonSymbol | string, SymbolValue>();
  for (const { subject, span, value } of valueDeclarations) {
    const key = typeof subject === 'string' ? subject : unaliased(subject);
    const known = values.get(key);
    const again = known && (['type', ...CODE_KINDS] as const).find((field) => known[field] && value[field]);
    if (!again) values.set(key, known ? { ...known, ...value } : value);
    else {
      const shown = typeof subject === 'string' ? `<${subject}>` : cite(subject.text);
      const what = again === 'type' ? `the type <${known.type}>` : `a %${again}`;
      objections.add('declaration', 'error', `${shown} already has ${what}. Remove one of the two.`, span);
    }
  }
  return values;
}

function symbolValues(
  file: BisonFile,
  declared: ReadonlyMap<BisonSymbol | string, SymbolValue>,
): Map<string, SymbolValue> {
  const values = new Map<string, SymbolValue>();
  if (declared.size === 0) return values;
  const used = new Set<string | undefined>();
  for (const symbol of file.table.symbols) {
    if (symbol.aliasOf) continue;
    let value = declared.get(symbol) ?? {};
    const ofType = value.type === undefined ? undefined : declared.get(value.type);
    const ofAll = takesDefaults(symbol) ? declared.get(value.type === undefined ? '' : '*') : undefined;
    if (ofType ?? ofAll) value = { ...ofAll, ...ofType, ...value };
    used.add(value.type);
    if (value.type ?? value.destructor ?? value.printer) values.set(symbol.name, value);
  }
  for (const { subject, span } of file.valueDeclarations) {
    if (typeof subject === 'string' && subject !== '' && subject !== '*' && !used.has(subject))
      file.objections.add('declaration', 'warning', `No symbol has the type <${subject}>.`, span);
  }
  return values;
}

function checkTokenCodes({ table, tokenCodes, defines, objections }: BisonFile): void {
  const codes = new Map<BisonSymbol, number>();
  const owners = new Map<number, BisonSymbol>();
  const isRaw = defines.has('api.token.raw');
  const characters = table.symbols
    .filter(({ code }) => code !== undefined)
    .map((symbol) => ({ symbol, span: symbol.span, code: symbol.code as number }));
  for (const { symbol, span, code } of [...characters, ...tokenCodes]) {
    const object = (message: string): void => objections.add('declaration', 'error', message, span);
    const [earlier, owner] = [codes.get(symbol), owners.get(code)];
    if (isRaw && symbol.form === 'character')
      object('With api.token.raw, a token cannot be a character. Give it a name.');
    else if (code >= 2 ** 31 - 1) object(`The code of ${cite(symbol.text)} is too large.`);
    else if (earlier !== undefined && earlier !== code)
      object(`${cite(symbol.text)} already has the code ${earlier}.`);
    else if (owner && owner !== symbol)
      object(`${cite(owner.text)} already has the code ${code}. Choose another.`);
    else {
      codes.set(symbol, code);
      owners.set(code, symbol);
    }
  }
}

function checkStrings({ table, objections }: BisonFile): void {
  for (const { form, text, span } of table.symbols) {
    const escape = form === 'string' ? badEscapeIn(text) : undefined;
    if (escape) objections.error(`${cite(escape)} is no character. For a backslash, write two.`, span);
  }
}

function checkMergeTypes({ merges, objections }: BisonFile, values: ReadonlyMap<string, SymbolValue>): void {
  const types = new Map<string, string>();
  for (const { name, head, span } of merges) {
    const [own, earlier] = [values.get(head.name)?.type, types.get(name)];
    if (earlier === undefined && own !== undefined) types.set(name, own);
    else if (earlier !== own) {
      const message = `${name} already merges values of the type <${earlier}>, and ${cite(head.text)} has ${own ? `<${own}>` : 'none'}.`;
      objections.add('value-type', 'error', message, span);
    }
  }
}

const NUMBERED_FIRST = [END_NAME, 'error', 'YYUNDEF'];

/** Bison numbers a symbol by where it is declared, or heads its first rule, or failing that is first written. */
function symbolOrder(symbols: readonly BisonSymbol[]): string[] {
  const aliasAt = new Map<BisonSymbol, number>();
  for (const { aliasOf, span } of symbols) if (aliasOf) aliasAt.set(aliasOf, span.start);
  const placeOf = (symbol: BisonSymbol): number => {
    const builtIn = NUMBERED_FIRST.indexOf(symbol.name);
    if (builtIn >= 0) return builtIn - NUMBERED_FIRST.length;
    const own = Math.max(symbol.declaredAt ?? 0, symbol.definedAt ?? 0, symbol.span.start);
    return Math.min(own, aliasAt.get(symbol) ?? own);
  };
  return symbols
    .filter(({ aliasOf }) => !aliasOf)
    .map((symbol) => ({ name: symbol.name, place: placeOf(symbol) }))
    .sort((a, b) => a.place - b.place)
    .map(({ name }) => name);
}

/** What the file says of its parser. The symbols must have their names by now. */
export function programOf(file: BisonFile, starts: string[]): ParserProgram {
  const { defines, options } = file;
  const declared = declaredValues(file);
  const values = symbolValues(file, declared);
  const isGlr = options.has('%glr-parser');
  const isTyped =
    options.has('%union') || file.valueDeclarations.some(({ value }) => value.type !== undefined);
  const valueType = defines.get('api.value.type');
  const keyword = valueType?.kind === 'code' ? undefined : valueType?.text;
  checkTokenCodes(file);
  checkStrings(file);
  if (isGlr) checkMergeTypes(file, values);
  return {
    language: languageOf(file),
    valueType: keyword === 'union' || keyword === 'variant' ? keyword : isTyped ? 'members' : 'single',
    isTyped,
    movesValues: defines.has('api.value.automove'),
    isGlr,
    destroysTyped: declared.get('*')?.destructor !== undefined,
    destroysUntyped: declared.get('')?.destructor !== undefined,
    values,
    prologues: file.prologues,
    starts,
    symbolOrder: symbolOrder(file.table.symbols),
    objections: file.objections.inSourceOrder(),
  };
}
