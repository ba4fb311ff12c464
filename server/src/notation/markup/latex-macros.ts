import type { Span } from '../../text/problem';

const DEFINITION =
  /\\(?:(?:re)?newcommand|providecommand)\*?\s*\{?\\([a-zA-Z]+)\}?\s*(?:\[(\d)\])?\s*(?=\{)|\\def\s*\\([a-zA-Z]+)((?:#\d)*)\s*(?=\{)/g;
/** A macro for a grammar is short, and so are its arguments. */
const MAX_GROUP_LENGTH = 500;
/** Macros that use each other could otherwise grow without end. */
const MAX_EXPANDED_CHARACTERS = 500_000;
const MAX_DEPTH = 8;

/** The text between the brace at an offset, after any blanks, and the one that closes it. */
function groupAt(text: string, from: number): { inside: string; end: number } | undefined {
  const window = text.slice(from, from + MAX_GROUP_LENGTH);
  const open = window.search(/\S/);
  if (window[open] !== '{') return undefined;
  let depth = 0;
  for (const { 0: mark, index } of window.matchAll(/\\.|[{}]/g)) {
    depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
    if (depth === 0) return { inside: window.slice(open + 1, index), end: from + index + 1 };
  }
  return undefined;
}

/** The commands that a document defines for itself, with no optional arguments. */
export class Macros {
  readonly definitions: Span[] = [];
  private readonly known = new Map<string, { arity: number; body: string }>();
  private budget = MAX_EXPANDED_CHARACTERS;
  private depth = 0;

  constructor(text: string) {
    for (const match of text.matchAll(DEFINITION)) {
      const [opening, name, count, defined, parameters] = match as (string | undefined)[];
      const before = text.slice(Math.max(0, match.index - MAX_GROUP_LENGTH), match.index);
      const body = groupAt(text, match.index + (opening?.length ?? 0));
      if (!body || /(?<!\\)%.*$/.test(before)) continue;
      const arity = Number(count ?? (parameters?.length ?? 0) / 2);
      this.known.set(name ?? defined ?? '', { arity, body: body.inside });
      this.definitions.push({ start: match.index, end: body.end });
    }
  }

  /** What a use comes to once `convert` has had its body, and where its arguments end. */
  expand(
    name: string,
    text: string,
    from: number,
    convert: (body: string) => string,
  ): [text: string, end: number] | undefined {
    const macro = this.known.get(name);
    if (!macro || this.budget <= 0 || this.depth >= MAX_DEPTH) return undefined;
    const values: string[] = [];
    let end = from;
    while (values.length < macro.arity) {
      const group = groupAt(text, end);
      if (!group) return undefined;
      values.push(group.inside);
      end = group.end;
    }
    const body = macro.body.replace(/#(\d)/g, (_, number: string) => values.at(Number(number) - 1) ?? '');
    this.budget -= body.length + 1;
    this.depth++;
    const converted = convert(body);
    this.depth--;
    return [converted, end];
  }
}
