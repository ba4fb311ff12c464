/** The end of an outer comment is looked for this far. */
const MAX_NESTED_LENGTH = 20_000;
const ENDS_LINE = /[ \t]*(?:[\r\n]|$)/y;
const MARKUP_OPENER = /<!?--(?=\s)/y;
const MARKUP_CLOSER = /-->(?=[ \t]*(?:[\r\n]|$))/g;

/** Finds where the comments of one text end. No stretch is searched twice in vain. */
export class BlockComments {
  private readonly lastCloser: number;
  private flatUntil = 0;
  private hasMarkupCloser = true;

  constructor(private readonly text: string) {
    this.lastCloser = text.lastIndexOf('*/');
  }

  /** The end of the `/*` comment at an offset. It nests only where a closer would otherwise be left over. */
  endOf(at: number): number | undefined {
    if (this.lastCloser < at + 2) return undefined;
    const end = this.text.indexOf('*/', at + 2) + 2;
    const hasInner = at >= this.flatUntil && this.text.slice(at + 2, end - 2).includes('/*');
    return (hasInner ? this.nestedEnd(at) : undefined) ?? end;
  }

  /** The end of an HTML comment that starts at an offset. */
  markupEndOf(at: number): number | undefined {
    MARKUP_OPENER.lastIndex = at;
    if (!this.hasMarkupCloser || !MARKUP_OPENER.test(this.text)) return undefined;
    MARKUP_CLOSER.lastIndex = MARKUP_OPENER.lastIndex;
    this.hasMarkupCloser = MARKUP_CLOSER.test(this.text);
    return this.hasMarkupCloser ? MARKUP_CLOSER.lastIndex : undefined;
  }

  private nestedEnd(at: number): number | undefined {
    let depth = 0;
    for (const { 0: mark, index } of this.text.slice(at, at + MAX_NESTED_LENGTH).matchAll(/\/\*|\*\//g)) {
      depth += mark === '/*' ? 1 : -1;
      if (depth > 0) continue;
      ENDS_LINE.lastIndex = at + index + 2;
      if (ENDS_LINE.test(this.text)) return at + index + 2;
      break;
    }
    this.flatUntil = at + MAX_NESTED_LENGTH;
    return undefined;
  }
}
