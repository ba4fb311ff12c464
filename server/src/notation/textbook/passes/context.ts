import { END_NAME } from '../../../core/grammar/definition';
import type { Fix, Span } from '../../../text/problem';
import type { CleanText } from '../../common/clean-text';
import { type Findings, insertFix } from '../../common/findings';
import type { Style } from '../../common/reading';
import { spellsEmpty } from '../../common/spellings';
import type { Layout } from '../scan/layout';
import { isBare, type Lexeme, quoteEdit, type RawRule } from '../scan/tokens';
import type { DirectiveSettings } from './directives';

/** How far after a rule its comment is looked for, so that a huge line is not copied. */
const MAX_COMMENT_LENGTH = 500;

/** The parts of a context. A pass replaces some of them. */
interface Parts {
  source: CleanText;
  layout: Layout;
  declared: DirectiveSettings;
  rules: readonly RawRule[];
  style: Readonly<Style>;
  findings: Findings;
  /** A new directive goes at this offset. */
  top: number;
}

/** The names that a file gives to its symbols. No pass changes them. */
interface Names {
  heads: Map<string, Lexeme>;
  bareHeads: Set<string>;
  declaredNames: Set<string>;
  bareTerminals: Set<string>;
}

function namesOf({ rules, declared }: Parts): Names {
  const heads = new Map<string, Lexeme>();
  const bareHeads = new Set<string>();
  const withoutRules = declared.nonterminals.filter(
    (token) => token.kind !== 'quoted' && token.name !== END_NAME,
  );
  for (const head of [...rules.map((rule) => rule.head), ...withoutRules]) {
    if (!heads.has(head.name)) heads.set(head.name, head);
    if (head.kind !== 'angle') bareHeads.add(head.name);
  }
  return {
    heads,
    bareHeads,
    declaredNames: new Set(declared.terminals.map((token) => token.name)),
    bareTerminals: new Set(declared.terminals.filter(isBare).map((token) => token.text)),
  };
}

/** A pass returns the file with its rules or its style refined, and leaves the one it was given as it was. */
export type Pass = (context: TextbookContext) => TextbookContext;

/** What is known of a file once its lines are sorted out: its rules, its heads and its declarations. */
export class TextbookContext {
  readonly source: CleanText;
  readonly layout: Omit<Layout, 'rules'>;
  readonly declared: DirectiveSettings;
  readonly rules: readonly RawRule[];
  readonly style: Readonly<Style>;
  readonly findings: Findings;
  /** Each nonterminal, as it is first written at the head of a rule. */
  readonly heads: ReadonlyMap<string, Lexeme>;
  /** Terminals that a directive names, and about which there is therefore no doubt. */
  readonly declaredNames: ReadonlySet<string>;

  constructor(
    private readonly parts: Parts,
    private readonly names = namesOf(parts),
  ) {
    this.source = parts.source;
    this.layout = parts.layout;
    this.declared = parts.declared;
    this.rules = parts.rules;
    this.style = parts.style;
    this.findings = parts.findings;
    this.heads = names.heads;
    this.declaredNames = names.declaredNames;
  }

  /** The file with other right sides. A rule whose body comes back as it was is kept. */
  withBodies(bodyOf: (rule: RawRule) => Lexeme[]): TextbookContext {
    const rules = this.rules.map((rule) => {
      const body = bodyOf(rule);
      return body === rule.body ? rule : { ...rule, body };
    });
    return new TextbookContext({ ...this.parts, rules }, this.names);
  }

  withStyle(change: Partial<Style>): TextbookContext {
    return new TextbookContext({ ...this.parts, style: { ...this.style, ...change } }, this.names);
  }

  /** In `<if> ::= if <test>`, the bare word is a terminal. */
  isNonterminal(token: Lexeme): boolean {
    if (token.kind === 'angle') return this.heads.has(token.name);
    return token.kind === 'helper' || (isBare(token) && this.names.bareHeads.has(token.name));
  }

  /** Whether a token is a terminal that is written without quotes and not declared, so that it may be meant as something else. */
  isUnsettled(token: Lexeme): boolean {
    return (
      (isBare(token) || token.kind === 'angle') &&
      !this.isNonterminal(token) &&
      !this.declaredNames.has(token.name)
    );
  }

  /** Whether the token, standing alone, is the empty string. */
  isEmpty(token: Lexeme): boolean {
    if (token.name === '' || token.text === '%empty') return true;
    if (this.isNonterminal(token)) return false;
    return (
      this.declared.epsilons.has(token.text) ||
      (spellsEmpty(token.text) && !this.names.bareTerminals.has(token.text))
    );
  }

  /** The token's name in the definition. */
  nameOf(token: Lexeme): string {
    if (token.kind === 'keyword' && token.text === '%end') return END_NAME;
    const clashes = token.name === END_NAME || (this.heads.has(token.name) && !this.isNonterminal(token));
    return clashes ? `'${token.name}'` : token.name;
  }

  directiveFix(directive: string, title = `Add ${directive}`): Fix {
    return insertFix(title, this.parts.top, directive + this.style.newline);
  }

  tokenFix(...tokens: Lexeme[]): Fix {
    const directive = `%token ${tokens.map((token) => token.text).join(' ')}`;
    return this.directiveFix(
      directive,
      `Keep ${tokens.length > 1 ? 'them as terminals' : 'it as a terminal'}: add ${directive}`,
    );
  }

  quoteFix(title: string, tokens: readonly Lexeme[]): Fix {
    // One character can stand for several tokens, as ① does for (1), and then it has no place for their quotes.
    const { source } = this;
    const isInside = (at: number, { start, end }: Span): boolean => {
      const origin = at >= 0 && at < source.text.length ? source.span(at, at + 1) : undefined;
      return origin !== undefined && origin.start < end && start < origin.end;
    };
    const hasOwnPlace = ({ at, text, span }: Lexeme): boolean =>
      !isInside(at - 1, span) && !isInside(at + text.length, span);
    return { title, edits: tokens.filter(hasOwnPlace).map(quoteEdit) };
  }

  /** Puts each stretch in a block comment. */
  commentFix(title: string, spans: readonly Span[]): Fix {
    const commented = (span: Span): string => `/* ${this.source.slice(span).replaceAll('*/', '* /')} */`;
    return { title, edits: spans.map((span) => ({ span, text: commented(span) })) };
  }

  /** The edit that writes a rule on a new line after another. */
  ruleAfter(rule: RawRule, head: string, alternatives: readonly string[]): Fix['edits'][number] {
    const { arrow, terminator, newline } = this.style;
    const rest = this.source.original.slice(rule.span.end, rule.span.end + MAX_COMMENT_LENGTH);
    const at = rule.span.end + (/^[ \t]*(?:\/\/|#).*(?=[\r\n])/.exec(rest)?.[0].length ?? 0);
    const text = `${newline}${head} ${arrow} ${alternatives.join(' | ')}${terminator === undefined ? '' : ` ${terminator}`}`;
    return { span: { start: at, end: at }, text };
  }
}
