import { between, cite, replaceFix } from '../../common/findings';
import { checkProductionCount } from '../../common/limits';
import { quote } from '../../common/quoting';
import type { ProductionSource } from '../../common/reading';
import { alternativesOf, isMark, type Lexeme, quoteEdit, type RawAlternative, spanOf } from '../scan/tokens';
import type { TextbookContext } from './context';
import { expanderFor, withSingleOperators } from './ebnf';

/** A production whose symbols are still tokens. */
export interface RawProduction {
  head: Lexeme;
  symbols: Lexeme[];
  precedenceOf?: Lexeme;
  source: Omit<ProductionSource, 'symbols'>;
}

function reportMalformed({ findings }: TextbookContext, tokens: readonly Lexeme[]): void {
  tokens.forEach((token, index) => {
    const next = tokens.at(index + 1);
    if (token.unclosed) {
      const [mark] = token.text;
      const fix =
        token.text === mark
          ? { title: 'Make the quote mark a terminal', edits: [quoteEdit(token)] }
          : replaceFix('Close the quote', token.span, quote(token.name, mark));
      findings.error(
        `This quote is not closed. To use the mark itself as a terminal, write ${quote(mark)}.`,
        token.span,
        token.text === '"' && !token.gap && tokens[index - 1]?.kind === 'word'
          ? [replaceFix("Write two primes: ''", token.span, "''"), fix]
          : [fix],
      );
    } else if (token.kind === 'mark' && token.text.startsWith('|||')) {
      findings.error(
        'These bars can be read in several ways. Put spaces between them, and quote those that are terminals.',
        token.span,
      );
    } else if (
      isMark(token, '%') &&
      token.gap &&
      next &&
      !next.gap &&
      /^(?:pre?|em|empt?|dprec|merge)$/.test(next.text)
    ) {
      findings.error(
        `%${next.text} has no meaning here. An alternative may hold %empty or end with %prec.`,
        between(token.span, next.span),
      );
    }
  });
}

/** An `ε` among other symbols is a terminal, which is seldom what was meant; a `λ` there usually is. */
function withoutEmptyMarks(context: TextbookContext, tokens: Lexeme[]): Lexeme[] {
  if (tokens.length === 1) return context.isEmpty(tokens[0]) ? [] : tokens;
  return tokens.filter((token, index) => {
    if (!context.isEmpty(token) || /^(?:λ|lambda)$/iu.test(token.text)) return true;
    const remove = replaceFix(`Remove ${cite(token.text)}`, token.span, '');
    if (token.kind === 'keyword')
      context.findings.error('%empty must stand alone in its alternative.', token.span, [remove]);
    if (token.name === '' && (!token.gap || tokens.at(index + 1)?.gap === false)) {
      const mark = quote(token.text[0]);
      const message = `${token.text} is the empty string, so it adds nothing here. A quote mark as a terminal is written ${mark}.`;
      context.findings.note(message, token.span, [
        remove,
        replaceFix(`Change to ${mark}`, token.span, ` ${mark} `),
      ]);
    }
    if (token.kind === 'keyword' || token.name === '') return false;
    const message = `${cite(token.text)} means the empty string only where it stands alone. Here it is read as a terminal.`;
    context.findings.doubt(message, token.span, [
      remove,
      context.quoteFix('Quote it to keep it as a terminal', [token]),
    ]);
    return true;
  });
}

function draftOf(
  context: TextbookContext,
  head: Lexeme,
  rule: number,
  { separator, tokens }: RawAlternative,
): RawProduction {
  const keyword = tokens.findIndex((token) => token.kind === 'keyword' && token.text === '%prec');
  const written = keyword < 0 ? tokens : tokens.slice(0, keyword);
  const span = written.length > 0 ? spanOf(written) : separator.span;
  const draft: RawProduction = {
    head,
    symbols: withoutEmptyMarks(context, written),
    source: { rule, separator: separator.span, span },
  };
  if (keyword < 0) return draft;
  const clause = tokens.slice(keyword);
  const terminal = clause.at(1);
  if (clause.length === 2 && terminal?.name && !context.isNonterminal(terminal)) {
    draft.precedenceOf = terminal;
    draft.source.precedenceSpan = spanOf(clause);
  } else
    context.findings.error(
      '%prec ends an alternative and names one terminal: E -> - E %prec minus',
      spanOf(clause),
    );
  return draft;
}

/** The productions as written, then those of EBNF helpers, so that the written ones keep their numbers. */
export function draftProductions(context: TextbookContext): RawProduction[] {
  const expander = context.style.ebnf ? expanderFor(context) : undefined;
  const drafts: RawProduction[] = [];
  context.rules.forEach((rule, index) => {
    reportMalformed(context, rule.body);
    const expanded = expander?.expand(index, rule.arrow, withSingleOperators(context, rule));
    for (const alternative of expanded ?? alternativesOf(rule)) {
      checkProductionCount(drafts.push(draftOf(context, rule.head, index, alternative)));
    }
  });
  for (const { head, rule, alternatives } of expander?.helpers ?? []) {
    for (const tokens of alternatives) {
      const draft = draftOf(context, head, rule, { separator: head, tokens });
      checkProductionCount(
        drafts.push({ ...draft, source: { rule, separator: head.span, span: head.span, generated: 'ebnf' } }),
      );
    }
  }
  return drafts;
}
