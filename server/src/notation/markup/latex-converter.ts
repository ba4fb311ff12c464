import { applyEdits, type Span } from '../../text/problem';
import { cite } from '../common/findings';
import { quote } from '../common/quoting';
import { FONT_COMMAND, HEADING_COMMAND, IDLE_COMMAND, NOTE_COMMAND, textOfCommand } from './latex-commands';
import { TRUE_ARROW, WRITTEN_ARROW } from './signs';
import { BREAK, Stripping } from './stripping';

export const LATEX = 'LaTeX';
const PIECE =
  /\[\\text\{[^{}[\]]{1,80}\}(?:\^?[*+?])?\]|\[\p{L}[\w\\]{0,80}\]|\\(?:begin|end) ?\{[^{}]*\}|\\\\(?:\[\w*\])?|\\[a-zA-Z]+\*?|\\[^]|[_^]\{|`(?:\\'){1,2}'|``?[^`'\r\n]{1,40}''?|[{}&~$%^]|\r?\n[ \t]*/gu;
const BRACKETED_HEAD = new RegExp(String.raw`\[\\text\{[^{}]{1,80}\}\][ &]{0,80}${WRITTEN_ARROW}`);
const TEXT_HEAD = new RegExp(String.raw`\{([^{}]{1,80})\}[\s&\]]{0,80}${WRITTEN_ARROW}`, 'g');
const BRACKETED_NAME = /\[\\text\{([^{}]{1,80})\}\]/g;
/** An environment that begins right after an arrow holds the right side. */
const OPEN_RULE = new RegExp(String.raw`${WRITTEN_ARROW}[\s&]*\\begin.*$`);
const MAX_ROW_LENGTH = 300;
const REST_OF_ROW = /(?:(?!\\\\|\\end|\\\]|(?<!\\)\$).){0,300}/y;
const STARTS_REMARK = /^[\s&]*(?:\\q?quad\s*)*\(?\\(?:text(?:it|rm|sf)?|mbox|emph)\{/;
const ARROW_OR_BAR = new RegExp(String.raw`${WRITTEN_ARROW}|\||\\(?:mid|vert)\b`);
const ENDS_RIGHT_SIDE = new RegExp(
  String.raw`(?:${ARROW_OR_BAR.source})[\s&]*(?:(?!\\\\|${ARROW_OR_BAR.source})[^\s&])(?:(?!\\\\|${ARROW_OR_BAR.source}).)*$`,
);
const ARGUMENT = /\s*\{((?:\\.|[^{}\\]){0,200})\}/y;
const OPTIONS_AND_ARGUMENT = /(?:\[[^\]\r\n]{0,80}\])?\{(?:\\.|[^{}\\]|\{[^{}]{0,200}\}){0,999}\}/y;
const OPTIONS = /(?:\[[^\]\r\n]{0,40}\]|\{(?:[\w|@ .]|\{[^{}]*\}){0,80}\})*/y;
const ANGLED_NAME = /\\langle((?:(?!\\langle|\\mid|\\right[a-z])[^|,\r\n]){1,200}?)(?:\\right)?\\rangle/y;
/** In typewriter type it is a terminal, even if it is a bar or a bracket. */
const PUNCTUATION = /^[^\p{L}\d\s'"]+$/u;
const INLINE_VERBATIM = /([^\w\s{])(.{1,300}?)\1|\{([^{}\r\n]{1,300})\}/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Quoted text, with each escape and each known command as the character that it prints. */
function plainText(written: string): string {
  return written
    .replace(/(?<!\\)\$([^$]{1,80})\$/g, '$1')
    .replace(
      /\\([a-zA-Z]+)(?:\{\}| )?|\\([\W_])/g,
      (all, name?: string, mark?: string) => mark ?? textOfCommand(name ?? '')?.trim() ?? all,
    );
}

/** `math` is inside a formula, `text` is the rest of a LaTeX file, and `mixed` is text that only has some commands. */
type Mode = 'math' | 'text' | 'mixed';

/** Turns one stretch of LaTeX into what it prints. */
export class LatexConverter {
  /** For each open brace, what its closing brace becomes. A brace that is a terminal has nothing here. */
  private readonly closers: (string | undefined)[] = [];
  private readonly text: string;
  private readonly hasRows: boolean;
  /** The environment of the package syntax lays its rules out as they are written. */
  private readonly isInGrammar: boolean;
  private readonly lastBrace: number;
  /** The nonterminals, where the formula writes them as `[\text{name}]`. */
  private readonly bracketedNames?: ReadonlySet<string>;
  private heads?: ReadonlySet<string>;
  /** In a `cases` environment, each row is an alternative. */
  private isInCases = false;

  constructor(
    private readonly stripping: Stripping,
    private readonly span: Span,
    private readonly mode: Mode,
  ) {
    this.text = stripping.text.slice(span.start, span.end);
    this.hasRows = mode === 'math' && this.text.includes('\\\\');
    this.isInGrammar = this.text.startsWith('\\begin{grammar}');
    this.lastBrace = this.text.lastIndexOf('}');
    if (BRACKETED_HEAD.test(this.text))
      this.bracketedNames = new Set(Array.from(this.text.matchAll(BRACKETED_NAME), (match) => match[1]));
  }

  convert(): void {
    const { text, span, stripping } = this;
    for (let at = 0, match; (match = matchAt(PIECE, text, at));) {
      const start = match.index;
      const [replacement, end = start + match[0].length] = stripping.isClaimed(span.start + start)
        ? []
        : this.piece(match[0], start);
      if (replacement !== undefined)
        stripping.replace(LATEX, span.start + start, span.start + end, replacement);
      at = replacement === undefined && match[0].startsWith('`') ? start + 1 : end;
    }
  }

  /** What a piece becomes, if it changes, and where it ends, if it takes more text with it. */
  private piece(piece: string, start: number): [text?: string, end?: number] {
    const { text, mode } = this;
    const end = start + piece.length;
    if (piece.startsWith('[')) {
      const [, name, operator = ''] = /^\[(.*?)\^?([*+?])?\]$/s.exec(piece) ?? [];
      const isWholeText = text.endsWith('\\text{', start) && text[end] === '}';
      const isName = name.startsWith('\\') || isWholeText || this.bracketedNames?.has(name) === true;
      return this.bracketedNames && isName
        ? [`<${this.plainName(name) ?? ''}>${operator}`]
        : [undefined, start + 1];
    }
    // Markdown hosts eat a backslash, so authors double the one that escapes a mark in a group.
    if (piece === '\\\\' && this.closers.length > 0 && matchAt(/\\[{}_#$%&]/y, text, end)) return [''];
    if (piece.endsWith('{cases}')) this.isInCases = piece.startsWith('\\b');
    else if (this.isInCases && /^(?:\\\\|&|\r?\n)/.test(piece)) return this.inCases(piece, start, end);
    if (/^\\(?:begin|end) ?\{/.test(piece))
      return ['', end + (piece.startsWith('\\b') ? (matchAt(OPTIONS, text, end)?.[0].length ?? 0) : 0)];
    if (/^\\[a-zA-Z]/.test(piece))
      return /['"]/.test(text.charAt(start - 1)) && mode === 'mixed' && text[end] === text[start - 1]
        ? []
        : this.command(piece, start);
    if (piece === '}') return [this.closers.pop()];
    if (piece === '{') {
      const isGroup = mode !== 'mixed' && this.lastBrace >= end;
      this.closers.push(isGroup ? '' : undefined);
      return isGroup ? [''] : [];
    }
    if (piece.startsWith('\\\\'))
      return matchAt(/[ \t]*[\r\n]/y, text, end)
        ? ['']
        : mode === 'mixed'
          ? []
          : ['\n', end + (matchAt(/ */y, text, end)?.[0].length ?? 0)];
    if (/^\\[,;:! ]/.test(piece)) return [' '];
    if (mode === 'mixed') return [];
    if (piece.endsWith('{') && !piece.startsWith('\\')) {
      this.closers.push('');
      return [piece === '_{' ? '_' : ''];
    }
    if (/^\\[()[\]]/.test(piece) || piece === '^') return [''];
    if (piece.startsWith('\\')) return [piece === '\\|' ? ' | ' : piece.slice(1)];
    if (piece.startsWith('`')) return [` "${plainText(piece.replace(/^`+|(?<!\\)''$|'$/g, ''))}" `];
    if (/^\r?\n/.test(piece))
      return mode === 'math' && (this.hasRows || !this.isInGrammar)
        ? [this.breaksRow(start, end) ? '\n' : ' ']
        : [];
    if (piece === '%')
      return mode === 'math' && matchAt(/[a-z]|(?<!\n[ \t]{0,80}%).{0,80}\$/y, text, end)
        ? []
        : this.comment(end);
    if (piece === '&' && this.isBeforeRemark(start, end)) {
      // One word in a column of its own may be a symbol.
      if (/^&|[\p{L},.] \p{L}|\(/u.test(matchAt(REST_OF_ROW, text, end)?.[0] ?? '')) return this.remark(end);
      this.doubtRemark(start, end);
    }
    // A dollar that is left over in a formula delimits it, and one that is left over in text is a symbol.
    return piece === '$' ? [mode === 'math' ? '' : undefined] : [' '];
  }

  /** A text after an `&` there is a remark on the alternative. Anything else is more of it, set in a column. */
  private inCases(piece: string, start: number, end: number): [string, number?] {
    if (piece === '&') return this.isRemarkInCases(end) ? this.remark(end) : [' '];
    if (!piece.startsWith('\\')) this.doubtOpenRow(start, end);
    return [piece.startsWith('\\') && !matchAt(/\s*\\end/y, this.text, end) ? ' | ' : ' '];
  }

  private isRemarkInCases(from: number): boolean {
    const rest = matchAt(REST_OF_ROW, this.text, from)?.[0] ?? '';
    if (!STARTS_REMARK.test(rest)) return false;
    this.heads ??= new Set(Array.from(this.text.matchAll(TEXT_HEAD), ([, name]) => name));
    const texts = Array.from(rest.matchAll(/\{([^{}]*)\}/g), ([, content]) => content);
    return /\p{L} \p{L}/u.test(rest) || !texts.some((content) => this.heads?.has(content));
  }

  /** Each line of `cases` looks like an alternative in the source, but only `\\` makes it one. */
  private doubtOpenRow(start: number, end: number): void {
    const before = this.text.slice(Math.max(0, start - MAX_ROW_LENGTH), start).trimEnd();
    if (/(?:\\\\(?:\[\w*\])?|\{cases\}|%.*)$/.test(before) || matchAt(/\\end|\\\\|[\s&%]/y, this.text, end))
      return;
    const at = this.span.start + end;
    this.stripping.doubts.push({
      message:
        'This line goes on with the alternative above it. If it is one of its own, end that line with \\\\.',
      span: { start: at, end: at + (matchAt(/.{0,80}/y, this.text, end)?.[0].length ?? 0) },
    });
  }

  /** Whether a right side stands before this place, and only a text with no more of the rule after it. */
  private isBeforeRemark(start: number, end: number): boolean {
    const before = this.text.slice(Math.max(0, start - MAX_ROW_LENGTH), start);
    const rest = matchAt(REST_OF_ROW, this.text, end)?.[0] ?? '';
    return STARTS_REMARK.test(rest) && !ARROW_OR_BAR.test(rest) && ENDS_RIGHT_SIDE.test(before);
  }

  private doubtRemark(start: number, end: number): void {
    const message = 'What follows here is read as more symbols. If it is a remark, put && before it.';
    this.stripping.doubts.push({
      message,
      span: { start: this.span.start + start, end: this.span.start + end },
    });
  }

  private remark(end: number): [string, number] {
    const remark = matchAt(REST_OF_ROW, this.text, end)?.[0] ?? '';
    return [` /* ${remark.trim().replaceAll('*/', '* /')} */`, end + remark.length];
  }

  private comment(from: number): [string, number] {
    const rest = matchAt(/.*/y, this.text, from)?.[0] ?? '';
    return [`//${rest}`, from + rest.length];
  }

  /** Where `\\` ends the rows, a line break of the source is only a blank, unless a rule or a comment shows otherwise. */
  private breaksRow(start: number, end: number): boolean {
    const { text } = this;
    const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
    const begins =
      before.includes('\\begin') && !OPEN_RULE.test(text.slice(Math.max(0, start - MAX_ROW_LENGTH), start));
    const endsRow = begins || /\\\\(?:\[\w*\]|\s|\\hline){0,40}$|%/.test(before);
    return !this.hasRows || endsRow || TRUE_ARROW.test(matchAt(/.*/y, text, end)?.[0] ?? '');
  }

  private command(piece: string, start: number): [text?: string, end?: number] {
    const { text, span, stripping } = this;
    const name = piece.slice(1).replace('*', '');
    const end = start + 1 + name.length;
    const expanded = stripping.macros.expand(name, text, end, (body) =>
      this.converted(body, { start: span.start + start, end: span.start + end }),
    );
    if (expanded) return expanded;
    if (
      name.endsWith('quad') &&
      this.isBeforeRemark(start, end) &&
      /[\s:=(]/.test(matchAt(REST_OF_ROW, text, end)?.[0].trim() ?? '')
    )
      this.doubtRemark(start, end);
    const verbatim = /^(?:verb|lstinline)$/.test(name)
      ? matchAt(INLINE_VERBATIM, text, start + piece.length)
      : null;
    if (verbatim) {
      const code = verbatim.at(2) ?? verbatim[3];
      return [PUNCTUATION.test(code) ? ` '${code}' ` : code, start + piece.length + verbatim[0].length];
    }
    const angled = name === 'langle' ? matchAt(ANGLED_NAME, text, start) : null;
    const inner = angled && this.plainName(angled[1]);
    if (angled && inner) return [`<${inner}>`, start + angled[0].length];

    const argument = matchAt(ARGUMENT, text, start + piece.length);
    const afterArgument = start + piece.length + (argument?.[0].length ?? 0);
    if (argument && /^bnf(?:prod|pn|ts|td)$/.test(name)) {
      // These are the commands of the package backnaur.
      const content = this.plainName(argument[1]) ?? plainText(argument[1]);
      if (name !== 'bnfprod')
        return [name === 'bnfpn' ? ` <${content}> ` : ` ${quote(content)} `, afterArgument];
      return [`<${content}> ::= `, afterArgument + (matchAt(/\s*/y, text, afterArgument)?.[0].length ?? 0)];
    }
    if (name === 'bnfmore' && text[end] === '{') return ['    ', end];
    if (/^(?:make|frame|f|h)box$/.test(name))
      return ['', end + (matchAt(/(?:\[[^\]\r\n]{0,40}\]){0,2}/y, text, end)?.[0].length ?? 0)];
    if (HEADING_COMMAND.test(name)) return [BREAK, afterArgument];
    const note = NOTE_COMMAND.test(name) ? matchAt(OPTIONS_AND_ARGUMENT, text, end) : null;
    if (note) return [' ', end + note[0].length];
    if (IDLE_COMMAND.test(name)) {
      const opensText = name === 'textcolor' && text[afterArgument] === '{';
      if (opensText) this.closers.push('');
      return [opensText ? '' : ' ', afterArgument + Number(opensText)];
    }
    if (FONT_COMMAND.test(name) && text[end] === '{') return this.inFont(name, argument, start);
    const known = textOfCommand(name);
    if (known === undefined && (name.length > 1 || this.mode !== 'mixed')) {
      // A command that another file defines most often only chooses a font.
      const hasArgument = text[end] === '{';
      const outcome = hasArgument
        ? 'only its argument is read. If it does more than choose a font, copy its definition here'
        : 'it is read as it is written. Write what it prints, or copy its definition here';
      const message = `The LaTeX command ${cite(`\\${name}`)} is not known, so ${outcome}.`;
      stripping.doubts.push({
        message,
        span: { start: span.start + start, end: span.start + end },
        isGeneral: true,
      });
      if (hasArgument) return this.inFont(name, argument, start);
    }
    // The blank after a command for text only ends its name.
    return [known, end + Number(known !== undefined && name.startsWith('text') && text[end] === ' ')];
  }

  /** Takes off a command that only chooses how its argument looks. */
  private inFont(name: string, argument: RegExpExecArray | null, start: number): [text: string, end: number] {
    const { text } = this;
    const end = start + 1 + name.length;
    const afterArgument = end + (argument?.[0].length ?? 0);
    const content = argument?.[1].replace(/\\(?=\W)/g, '').trim() ?? '';
    if (name.endsWith('tt') && PUNCTUATION.test(content)) return [` '${content}' `, afterArgument];
    // A word is one symbol, whatever touches it. One letter may be part of an unspaced right side.
    const blank = content.length > 1 && /^[\p{L}\d ._-]+$/u.test(content) ? ' ' : '';
    this.closers.push(/['_^]/.test(text.charAt(afterArgument)) ? '' : blank);
    return [/(?:^|[\r\n])[ \t$]*$/.test(text.slice(Math.max(0, start - 9), start)) ? '' : blank, end + 1];
  }

  /** A formula that is not a stretch of the document. Its faults are told at `place`, if one is given. */
  private converted(written: string, place?: Span): string {
    const inner = new Stripping(written, this.stripping.macros);
    new LatexConverter(inner, { start: 0, end: written.length }, 'math').convert();
    if (place) for (const doubt of inner.doubts) this.stripping.doubts.push({ ...doubt, span: place });
    return applyEdits(written, inner.edits);
  }

  /** The name between `\langle` and `\rangle`, if that is one. Blanks mean nothing in a formula, so those around a hyphen go. */
  private plainName(written: string): string | undefined {
    const name = this.converted(written).trim().replace(/\s+/g, ' ').replace(/ ?- ?/g, '-');
    return /^[\p{L}\d][^<>|]*$/u.test(name) ? name : undefined;
  }
}
