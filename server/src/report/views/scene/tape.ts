import type { Grammar } from '../../../core/grammar/grammar';
import type { Input } from '../../../document/input';
import { shownText } from '../../../document/input-errors';
import { displayWidth } from '../width';
import { type Ruler, tileWidth } from './fold';

const LONGEST_TEXT = 14;
const PADDING = 2;
/** The name of a terminal stands under its real text, in smaller type. */
const CAPTION_SCALE = 0.75;
export const ELLIPSIS = '…';

export interface Strip {
  /** Both in characters. */
  left: number;
  width: number;
}

/** A token on the tape, or several that there is no room for. */
export interface Tile extends Strip {
  key: string;
  text: string;
  /** The terminal, if the text is not its name. */
  caption?: string;
  /** How many tokens it stands for. */
  count: number;
  /** Error recovery skips and inserts. */
  status: 'read' | 'unread' | 'skipped' | 'inserted';
  isFaulty: boolean;
}

interface Reading {
  position: number;
  /** How many tokens the machine looks ahead. */
  seen: number;
  faults: readonly number[];
  isSkipped(token: number): boolean;
}

export function tokenKey(index: number): string {
  return `token ${index}`;
}

/** The input, with the end marker as its last token. */
export class Tape implements Ruler {
  readonly tiles: Tile[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly input: Input,
    private readonly reading: Reading,
    readonly least: number,
  ) {}

  label(text: string): number {
    return Math.max(this.least, displayWidth(text) + PADDING);
  }

  token(index: number): number {
    const { text, caption = '' } = this.wordsOf(index);
    return Math.max(this.label(text), displayWidth(caption) * CAPTION_SCALE + 1);
  }

  add([from, to]: readonly [number, number], strip: Strip): void {
    const { position, faults } = this.reading;
    const count = to - from;
    const passed = count === 1 && this.reading.isSkipped(from) ? 'skipped' : 'read';
    this.tiles.push({
      ...strip,
      ...(count === 1
        ? { key: tokenKey(from), ...this.wordsOf(from) }
        : { key: from < position ? `from ${from}` : 'rest', text: ELLIPSIS }),
      count,
      status: from < position ? passed : 'unread',
      isFaulty: faults.some((fault) => fault >= from && fault < to),
    });
  }

  /** Lays out what is still to be read, up to an edge, and gives the tile under the head. That is at least `head` wide. */
  addUnread(inserted: readonly number[], head: Strip, edge: number): Tile {
    const first = this.tiles.length;
    let { left } = head;
    const take = (least: number): Strip => {
      const width = Math.max(least, this.tiles.length === first ? head.width : 0);
      left += width;
      return { left: left - width, width };
    };
    inserted.forEach((terminal, index) => {
      const text = this.grammar.labels[terminal];
      const key = `inserted ${inserted.length - index}`;
      this.tiles.push({
        ...take(this.label(text)),
        key,
        text,
        count: 1,
        status: 'inserted',
        isFaulty: false,
      });
    });
    const { position, seen } = this.reading;
    const end = this.input.tokens.length + 1;
    for (let token = position; token < end;) {
      const hasRoom = token < position + seen || left + this.token(token) + this.least <= edge;
      const range = [token, hasRoom ? token + 1 : end] as const;
      this.add(range, take(tileWidth(this, range)));
      token = range[1];
    }
    return this.tiles[first];
  }

  private wordsOf(index: number): Pick<Tile, 'text' | 'caption'> {
    const { grammar, input } = this;
    const terminal = input.tokens.at(index) ?? grammar.end;
    const label = grammar.labels[terminal];
    if (!input.lexer || index >= input.tokens.length) return { text: label };
    const text = shownText(input.text, { start: input.starts[index], end: input.ends[index] }, LONGEST_TEXT);
    return text === grammar.names[terminal] || text === label.slice(1, -1)
      ? { text }
      : { text, caption: label };
  }
}
