import { append } from '../../../core/util/maps';
import type { CleanText } from '../../common/clean-text';
import { chooseArrow, type OpenedLine } from './arrows';
import { headerForm, joinLongSets } from './header-forms';
import { headingsOf } from './headings';
import {
  arrowAt,
  cutArrow,
  familyOf,
  isWeak,
  joinLoneHeads,
  type Opening,
  openingAt,
  skipPrefix,
} from './openings';
import { isDecoration, isTitle, ProseTest } from './remarks';
import { cutSharedLine } from './shared-lines';
import {
  bracketPairs,
  hasBar,
  isMark,
  last,
  type Lexeme,
  type Line,
  type RawRule,
  spanOf,
  textOf,
} from './tokens';

/** What each line of a file is. */
export interface Layout {
  rules: RawRule[];
  directives: Line[];
  /** Lines before the first rule, and parts of a formal definition after it. */
  headers: OpenedLine[];
  /** Lines among the rules that are no rules. */
  strays: OpenedLine[];
  /** The lines that go on with each of those. */
  followers: Map<Line, Line[]>;
  /** Prose and rulers among the rules, which are skipped. */
  remarks: OpenedLine[];
  /** The rules stand in `P = { ... }`. */
  inBlock: boolean;
  /** The family of arrows that the rules use. */
  family: string;
}

/** An arrow that is being typed, or was mistyped. */
export const BROKEN_ARROW = /^(?:-{1,4}|>|::?|={1,4}|<-+|←|[-=]+ >|:+ =|: :=?|:-|~>)$/;

/** Each closing bracket at the margin searches its rule, so a longer rule would make reading slow. */
const MAX_BRACKETED_TOKENS = 2000;
/** A formal definition has five parts, and may have a title or two among them. */
const MAX_DEFINITION_LINES = 8;
/** `S` and `S0` are names of symbols, while `Start` and `Axiom` may be labels. */
const MIN_LABEL_LENGTH = 3;
/** In any language, the line that opens the set of rules is as short as `Rules of G = {`. */
const MAX_OPENER_TOKENS = 5;
const HEADING = /^\p{Lu}\p{L}{2}[\p{L} &,/-]*$/u;
const MAX_HEADING_TOKENS = 20;

function isDirective({ tokens, indent }: Line): boolean {
  const [{ kind, text }] = tokens;
  return kind === 'keyword' && text !== '%empty' && (text !== '%prec' || indent === 0);
}

/** A rule cannot end inside a bracket that the next line closes. After a final bar, a line without an arrow is its alternative. */
function goesOnAtMargin({ body }: RawRule, tokens: readonly Lexeme[]): boolean {
  if (isMark(tokens[0], ')', ']', '}') && body.length < MAX_BRACKETED_TOKENS)
    return bracketPairs([...body, tokens[0]]).some(([, close]) => close === body.length);
  const end = body.at(-1);
  return (
    end?.kind === 'bar' &&
    tokens[0].line === end.line + 1 &&
    !tokens.some(
      (token, index) => (index <= 1 && BROKEN_ARROW.test(token.text)) || !isWeak(arrowAt(token) ?? '='),
    )
  );
}

/** A line under a bare arrow is the right side, however it is indented, if a terminator follows or it can begin no rule. */
function isBodyAtMargin(
  { head, body, arrow }: RawRule,
  tokens: readonly Lexeme[],
  next: Line | undefined,
): boolean {
  const isEnded = isMark(last(tokens), ';') || (next?.tokens.length === 1 && isMark(next.tokens[0], ';'));
  return (
    body.length === 0 &&
    (isEnded || tokens[0].kind === 'quoted' || head.line < arrow.line) &&
    tokens[0].line === arrow.line + 1 &&
    !tokens.some((token) => arrowAt(token) === arrow.text)
  );
}

/** Whether a line is like `E = { a, b }`. */
export function isNamedSet({ tokens, opening }: OpenedLine): boolean {
  return opening?.arrow === '=' && isMark(tokens[opening.arrowIndex + 1], '{') && isMark(last(tokens), '}');
}

class LayoutReader {
  readonly layout: Layout;
  /** The rule that a next line may continue; `broken` after a stray line, whose continuations go with it. */
  private open: RawRule | 'broken' | undefined;
  private indent = 0;
  private lastLine = 0;
  private next?: OpenedLine;
  /** What the line before was, if it was skipped. After it, only a bar goes on with a rule. */
  private skipped?: 'prose' | 'decoration';

  constructor(
    private readonly source: CleanText,
    family: string,
    private readonly known: ReadonlySet<string>,
    /** The number of the last line of the formal definition before the rules. */
    private readonly definitionEnd: number,
    private readonly prose: ProseTest,
  ) {
    this.layout = {
      rules: [],
      directives: [],
      headers: [],
      strays: [],
      followers: new Map(),
      remarks: [],
      inBlock: false,
      family,
    };
  }

  read(line: OpenedLine, next: OpenedLine | undefined): void {
    const { layout } = this;
    this.next = next;
    // Under prose that follows a finished rule, bars are those of a table.
    const isEnded = this.open !== 'broken' && isMark(this.open?.body.at(-1), ';');
    if (this.skipped === 'prose' && isEnded && line.tokens[0].kind === 'bar') {
      layout.remarks.push(line);
      return;
    }
    if (this.skipped && line.tokens[0].kind !== 'bar') this.open = undefined;
    this.skipped = this.remarkKind(line, next);
    if (this.skipped) layout.remarks.push(line);
    else if (isDirective(line)) {
      layout.directives.push(line);
      this.open = undefined;
    } else if (line.opening && this.startsRule(line, line.opening)) this.addRule(line, line.opening);
    else if (layout.rules.length === 0) {
      layout.headers.push(line);
      layout.inBlock ||=
        headerForm(line) === 'block' ||
        (isMark(last(line.tokens), '{') && line.tokens.length <= MAX_OPENER_TOKENS);
    } else if (this.closesBlock(line)) {
      layout.headers.push(line);
      this.open = undefined;
    } else if (!this.continueRule(line)) {
      const isHeader = line.opening !== undefined && headerForm(line) !== undefined;
      (isHeader ? layout.headers : layout.strays).push(line);
      this.open = isHeader ? undefined : 'broken';
      this.indent = line.indent;
    }
    this.lastLine = line.tokens[0].line;
  }

  skipHeading(line: OpenedLine): void {
    const { rules, headers, remarks } = this.layout;
    (rules.length === 0 ? headers : remarks).push(line);
    this.skipped = 'decoration';
  }

  private remarkKind(line: OpenedLine, next: OpenedLine | undefined): typeof this.skipped {
    const { open, prose, layout } = this;
    const { opening, tokens, indent } = line;
    if (opening && this.startsRule(line, opening)) {
      // A sentence may begin like a rule, but seldom with the file's own arrow.
      const isOdd = familyOf(opening.arrow) !== layout.family && !hasBar(tokens);
      return isOdd && next && !next.opening && prose.isProse(next, false) ? 'prose' : undefined;
    }
    if (isDirective(line) || headerForm(line)) return undefined;
    if (this.isHeading(line)) return 'decoration';
    // The header is skipped anyway, but for what might be a broken rule.
    if (layout.rules.length === 0 && !tokens.some((token) => token.kind === 'bar' || arrowAt(token) === '->'))
      return undefined;
    const isContinued = open && this.continuation(line, open === 'broken' ? undefined : open) !== undefined;
    const isAwaited = open !== 'broken' && open?.body.at(-1)?.kind === 'bar';
    if (isDecoration(line))
      return isContinued &&
        !/^[-=_]{8}/.test(tokens[0].text) &&
        (isAwaited || (indent > this.indent && !/^[-=_]/.test(tokens[0].text)))
        ? undefined
        : 'decoration';
    return !isContinued && prose.isProse(line, this.skipped === 'prose') ? 'prose' : undefined;
  }

  /** `Loops:` among rules with another arrow, and `2. Loops` among rules without numbers. */
  private isHeading({ tokens, indent }: Line): boolean {
    const { rules, family } = this.layout;
    const rule = rules.at(-1);
    if (!rule || indent > this.indent) return false;
    if (family !== ':' && isMark(last(tokens), ':') && isTitle(tokens, (name) => this.known.has(name)))
      return true;
    const isLabel = tokens.length === 2 && isMark(tokens[1], ':') && !isWeak(family);
    if (
      isLabel &&
      this.next &&
      familyOf(this.next.opening?.arrow ?? ':') === family &&
      this.next.indent > indent
    )
      return true;
    const { index, isNumbered } = skipPrefix(this.source, tokens, 0);
    const isSection = isNumbered && index > 1 && rule.span.start === rule.head.span.start;
    return isSection && HEADING.test(textOf(tokens.slice(index, MAX_HEADING_TOKENS)));
  }

  private startsRule(line: OpenedLine, { arrow, arrowIndex, head }: Opening): boolean {
    if (!isWeak(arrow)) return true;
    const isFirst = this.layout.rules.length === 0;
    if (arrow === this.layout.family) {
      const form = isFirst ? headerForm(line) : undefined;
      if (form && head.line <= this.definitionEnd) return false;
      return (
        form === undefined ||
        form === 'start' ||
        (form !== 'block' && !line.tokens.some((token) => isMark(token, ',')))
      );
    }
    const isDeeper = !isFirst && line.indent > this.indent && last(this.layout.rules).arrow.text !== arrow;
    if (isDeeper || line.tokens.length === arrowIndex + 1 || headerForm(line)) return false;
    // Before rules with another arrow, `E = { a, b }` is a set, whatever its name.
    if (isFirst && isNamedSet(line)) return false;
    // And `x=0;` is an example.
    if (isFirst && !line.tokens[arrowIndex].gap && !hasBar(line.tokens) && isMark(last(line.tokens), ';'))
      return false;
    if (!isFirst && head.kind === 'angle' && last(this.layout.rules).head.kind === 'angle') return true;
    // A name with hyphens is still in pieces on the right sides.
    const isKnown = this.known.has(head.name) || head.name.split('-').every((part) => this.known.has(part));
    return isKnown || hasBar(line.tokens);
  }

  private addRule({ tokens, indent }: Line, { head, arrow, arrowIndex, opensBlock }: Opening): void {
    const [arrowToken, ...rest] = cutArrow(this.source, tokens[arrowIndex], arrow);
    this.open = {
      head,
      arrow: arrowToken,
      body: rest.concat(tokens.slice(arrowIndex + 1)),
      span: { start: (opensBlock ? head : tokens[0]).span.start, end: last(tokens).span.end },
      sharesLine: tokens[0].line === this.lastLine,
    };
    this.indent = indent;
    this.layout.inBlock ||= opensBlock;
    this.layout.rules.push(this.open);
  }

  private closesBlock({ tokens, indent }: Line): boolean {
    const first = tokens.at(skipPrefix(this.source, tokens, 0).index);
    return this.layout.inBlock && isMark(first, '}') && (indent <= this.indent || tokens.length === 1);
  }

  private continueRule(line: Line): boolean {
    const rule = this.open;
    const tokens = rule && this.continuation(line, rule === 'broken' ? undefined : rule);
    if (!rule || !tokens) return false;
    if (rule === 'broken') {
      if (tokens.some(({ kind }) => kind !== 'mark'))
        append(this.layout.followers, last(this.layout.strays), line);
    } else {
      for (const token of tokens) rule.body.push(token);
      rule.span.end = last(tokens).span.end;
    }
    return true;
  }

  private continuation({ tokens, indent }: Line, rule: RawRule | undefined): Lexeme[] | undefined {
    const [first] = tokens;
    const { index, isNumbered } = skipPrefix(this.source, tokens, 0);
    if (first.kind === 'bar') return tokens;
    // Numbered alternatives; but an indented "0 | 1" is two alternatives.
    const isAwaited = rule?.body.length === 0 || rule?.body.at(-1)?.kind === 'bar';
    if (tokens.at(index)?.kind === 'bar' && ((indent <= this.indent && !isAwaited) || index > 1))
      return tokens.slice(index);
    if (tokens.length === 1 && isMark(first, ';', '.')) return tokens;
    // Where the bar ends the line before, the number of an alternative stands right in front of it.
    const isNumberedRule = rule && rule.span.start < rule.head.span.start && rule.body.at(-1)?.kind === 'bar';
    if (isNumberedRule && isNumbered && indent <= this.indent && index < tokens.length)
      return tokens.slice(index);
    if (indent <= this.indent)
      return rule && (goesOnAtMargin(rule, tokens) || isBodyAtMargin(rule, tokens, this.next))
        ? tokens
        : undefined;
    const arrow = arrowAt(first);
    if (arrow !== undefined && rule && familyOf(arrow) === familyOf(rule.arrow.text)) {
      const [bar, ...rest] = cutArrow(this.source, first, arrow);
      return [{ ...bar, kind: 'bar' }, ...rest, ...tokens.slice(1)];
    }
    const isHalfTyped =
      tokens.length === 2 && first.kind !== 'mark' && BROKEN_ARROW.test(textOf(tokens.slice(1)));
    return isHalfTyped ? undefined : tokens;
  }
}

/** Drops the brace that closes `P = {` where it follows the last rule on its line. */
function dropClosingBrace(rule: RawRule): void {
  const index = rule.body.length - (isMark(rule.body.at(-1), '.', ',', ';') ? 2 : 1);
  if (index < 0 || !isMark(rule.body[index], '}')) return;
  if (bracketPairs(rule.body).some(([, close]) => close === index)) return;
  rule.body.length = index;
  rule.span.end = spanOf([rule.arrow, ...rule.body.slice(-1)]).end;
}

/** Where rules use `=` or `:`, the lines `N = { S }` and `S = E` look like rules. Their neighbours show that they are not. */
function definitionEnd(lines: readonly OpenedLine[], family: string, used: ReadonlySet<string>): number {
  const opened = lines.filter(({ opening }) => opening);
  const forms = opened.slice(0, MAX_DEFINITION_LINES).map(headerForm);
  const hasSets =
    opened.at(0)?.opening?.arrow === family &&
    forms[0] !== undefined &&
    forms[0] !== 'start' &&
    forms.includes('terminals') &&
    forms.includes('nonterminals');
  const isTight = (line?: OpenedLine): boolean => !line?.tokens[line.opening?.arrowIndex ?? 0].gap;
  let end = 0;
  for (const [index, form] of forms.entries()) {
    const { tokens, opening } = opened[index];
    if (opening?.opensBlock) return tokens[0].line - 1;
    if (form === 'block') return tokens[0].line;
    const head = opening?.head.name ?? '';
    // "Start: E" above "E : ..." is written as a label, not as its rules are.
    const isLabel =
      head.length >= MIN_LABEL_LENGTH && isTight(opened[index]) && !isTight(opened.at(index + 1));
    const isContinued = opened.at(index + 1)?.tokens[0].line !== last(tokens).line + 1;
    const isStart = hasSets
      ? head === last(tokens).name || !used.has(head)
      : isLabel && !isContinued && !used.has(head);
    if (form === 'start' ? isStart : form !== undefined && hasSets) end = tokens[0].line;
  }
  return end;
}

export function readLayout(source: CleanText, scanned: readonly Line[]): Layout {
  const lines: OpenedLine[] = joinLoneHeads(joinLongSets(scanned)).map((line) => ({
    ...line,
    opening: openingAt(source, line.tokens),
  }));
  const { family, used } = chooseArrow(lines.filter((line) => !isDirective(line)));
  const heads = new Set<string>();
  for (const { opening } of lines)
    if (opening && familyOf(opening.arrow) === family) heads.add(opening.head.name);

  const headings = headingsOf(lines, family, used);
  const known = new Set([...heads, ...used]);
  const reader = new LayoutReader(
    source,
    family,
    known,
    isWeak(family) ? definitionEnd(lines, family, used) : 0,
    new ProseTest(lines, family),
  );
  for (const [index, line] of lines.entries()) {
    if (headings.has(line)) reader.skipHeading(line);
    else
      for (const part of isDirective(line) ? [line] : cutSharedLine(source, line, family, heads))
        reader.read(part, lines.at(index + 1));
  }
  const { layout } = reader;
  const isClosed = layout.headers.some(({ tokens }) => tokens.length <= 2 && isMark(last(tokens), '}'));
  if (layout.inBlock && !isClosed && layout.rules.length > 0) dropClosingBrace(last(layout.rules));
  return layout;
}
