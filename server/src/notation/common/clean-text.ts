import type { Span } from '../../text/problem';

/** What word processors, PDF viewers and input methods put in place of the character that was meant. */
const LOOK_ALIKES: [written: string, meant: string][] = [
  ['\u001a\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\ufe0f\ufeff', ''],
  ['\u0085\u2028\u2029', '\n'],
  ['‘’‚′´ʹʼ', "'"],
  ['″', "''"],
  ['“”„', '"'],
  ['∣│⏐丨¦ǀ\uf8e6\uf07c', '|'],
  ['‐‑–—−─', '-'],
  ['∗', '*'],
  ['。', '.'],
  ['、', ','],
  ['∶', ':'],
  ['∷', '::'],
  ['≔', ':='],
  ['⩴', '::='],
  // The Symbol and Wingdings fonts, as they come out of a slide.
  ['\uf0ae\uf0e0', '→'],
  ['\uf065', 'ε'],
  ['\uf06c', 'λ'],
];
const LATEX = new Map([
  ['\\rightarrow', '→'],
  ['\\longrightarrow', '→'],
  ['\\to', '→'],
  ['\\mid', '|'],
  ['\\epsilon', 'ε'],
  ['\\varepsilon', 'ε'],
  ['\\lambda', 'λ'],
]);
const MEANT = new Map([
  ...LOOK_ALIKES.flatMap(([written, meant]) => written.split('').map((one) => [one, meant] as const)),
  ...LATEX,
]);

const UNCLEAN = new RegExp(
  [
    // The colours of text that was copied from a terminal.
    String.raw`\x1b\[[\d;]{0,40}[mK]`,
    // Letters with separate accents, whatever is not ASCII, and the DOS end-of-file mark.
    String.raw`[\p{L}\p{N}=<>]\p{Mn}{1,30}|[\u1100-\u11ff]{2,3}|\P{ASCII}|[\0-\x08\x0e-\x1f\x7f]`,
    // A backtick used as a prime.
    '`(?<=(?:^|[^`])[A-Z]`?`)',
    // LaTeX's subscripts and commands.
    String.raw`_(?<=[A-Z]_)\{\d{1,3}\}`,
    `(?:${[...LATEX.keys()].map((command) => `\\${command}`).join('|')})(?![a-z'"])`,
  ].join('|'),
  'gu',
);

/** This test is far quicker than `UNCLEAN`, and false for most large files. */
const MAY_BE_UNCLEAN = /[^\t\n\r -[\]-_a-~]|_\{/;

/** Italic and Greek letters as they are copied from a formula. Bold and double-struck Latin ones stay apart. */
const MATH_ITALIC = /^[\u{1d434}-\u{1d467}\u{1d6a8}-\u{1d7cb}]/u;

function fold(cluster: string): string {
  const code = cluster.charCodeAt(0);
  if (cluster.startsWith('\x1b[')) return '';
  if (cluster === '`') return "'";
  if (cluster.startsWith('_')) return `_${cluster.slice(2, -1)}`;
  if (MATH_ITALIC.test(cluster) || (code >= 0xff01 && code <= 0xff5e)) return cluster.normalize('NFKC');
  if (code >= 0x2460 && code <= 0x2473) return `(${cluster.normalize('NFKC')})`;
  return MEANT.get(cluster) ?? (/\s/.test(cluster) ? ' ' : cluster.normalize('NFC'));
}

/** A text in NFC, without invisible characters and look-alikes, that knows where its characters came from. */
export class CleanText {
  readonly text: string;
  /** The replacements that changed the length, in order. */
  private readonly shifts: { clean: Span; original: Span }[] = [];

  constructor(readonly original: string) {
    let growth = 0;
    this.text = original;
    if (!MAY_BE_UNCLEAN.test(original)) return;
    this.text = original.replace(UNCLEAN, (cluster: string, at: number) => {
      const folded = fold(cluster);
      if (folded.length !== cluster.length) {
        this.shifts.push({
          clean: { start: at + growth, end: at + growth + folded.length },
          original: { start: at, end: at + cluster.length },
        });
        growth += folded.length - cluster.length;
      }
      return folded;
    });
  }

  /** The part of the original that a part of the clean text came from. */
  span(start: number, end: number): Span {
    const first = this.origin(start).start;
    return { start: first, end: end > start ? this.origin(end - 1).end : first };
  }

  slice(span: Span): string {
    return this.original.slice(span.start, span.end);
  }

  private origin(at: number): Span {
    let low = 0;
    for (let high = this.shifts.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.shifts[middle].clean.start <= at) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return { start: at, end: at + 1 };
    const { clean, original } = this.shifts[low - 1];
    const start = original.end + at - clean.end;
    return at < clean.end ? original : { start, end: start + 1 };
  }
}
