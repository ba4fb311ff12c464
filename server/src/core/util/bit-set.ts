import { LimitError } from './limit';

const MAX_MATRIX_BYTES = 160 << 20;

function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

/** A set of small integers. Sets that are combined must have been made with the same size. */
export class BitSet implements Iterable<number> {
  constructor(readonly words: Int32Array) {}

  static empty(size: number): BitSet {
    return new BitSet(new Int32Array(wordsFor(size)));
  }

  has(member: number): boolean {
    return (this.words[member >>> 5] & (1 << member)) !== 0;
  }

  add(member: number): void {
    this.words[member >>> 5] |= 1 << member;
  }

  delete(member: number): void {
    this.words[member >>> 5] &= ~(1 << member);
  }

  clear(): void {
    this.words.fill(0);
  }

  /** Returns whether the set grew. */
  addAll(other: BitSet): boolean {
    const { words } = this;
    let added = 0;
    for (let i = 0; i < words.length; i++) {
      added |= other.words[i] & ~words[i];
      words[i] |= other.words[i];
    }
    return added !== 0;
  }

  /** Adds the members that `a` and `b` have in common. */
  addCommon(a: BitSet, b: BitSet): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] |= a.words[i] & b.words[i];
  }

  intersection(other: BitSet): BitSet {
    const common = new BitSet(new Int32Array(this.words.length));
    common.addCommon(this, other);
    return common;
  }

  /** Whether the two have a member in common. */
  meets({ words }: BitSet): boolean {
    for (let i = 0; i < words.length; i++) if (this.words[i] & words[i]) return true;
    return false;
  }

  equals(other: BitSet): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] !== other.words[i]) return false;
    return true;
  }

  copy(): BitSet {
    return new BitSet(this.words.slice());
  }

  get isEmpty(): boolean {
    return this.next(0) < 0;
  }

  get size(): number {
    const { words } = this;
    let size = 0;
    for (let i = 0; i < words.length; i++) for (let word = words[i]; word !== 0; word &= word - 1) size++;
    return size;
  }

  /** The least member that is at least `from`, or -1. */
  next(from: number): number {
    const { words } = this;
    let index = from >>> 5;
    if (index >= words.length) return -1;
    let word = words[index] & (-1 << from);
    while (word === 0) {
      if (++index === words.length) return -1;
      word = words[index];
    }
    return (index << 5) + 31 - Math.clz32(word & -word);
  }

  [Symbol.iterator](): Iterator<number> {
    const members: number[] = [];
    for (let member = this.next(0); member >= 0; member = this.next(member + 1)) members.push(member);
    return members.values();
  }
}

/** Many bit sets of one size, in one block of memory. */
export class BitMatrix {
  private readonly stride: number;
  private readonly words: Int32Array;

  constructor(rows: number, columns: number) {
    this.stride = wordsFor(columns);
    if (rows * this.stride * 4 > MAX_MATRIX_BYTES) {
      throw new LimitError(
        `its ${rows} sets of ${columns} symbols pass the limit of ${MAX_MATRIX_BYTES >> 20} MB`,
      );
    }
    this.words = new Int32Array(rows * this.stride);
  }

  /** A live view: changing it changes the matrix. */
  row(row: number): BitSet {
    return new BitSet(this.words.subarray(row * this.stride, (row + 1) * this.stride));
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.stride + (column >>> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.words[row * this.stride + (column >>> 5)] |= 1 << column;
  }

  /** Whether a row has a member in common with a row of another matrix. */
  meets(row: number, other: BitMatrix, otherRow: number): boolean {
    const { stride, words } = this;
    for (let i = 0; i < stride; i++)
      if (words[row * stride + i] & other.words[otherRow * stride + i]) return true;
    return false;
  }

  copy(): BitMatrix {
    const copy = new BitMatrix(this.words.length / this.stride || 0, this.stride * 32);
    copy.words.set(this.words);
    return copy;
  }

  addTo({ words: into }: BitSet, row: number): void {
    const { stride, words } = this;
    for (let i = 0; i < stride; i++) into[i] |= words[row * stride + i];
  }

  addRow(row: number, source: BitMatrix, sourceRow: number): void {
    const { stride, words } = this;
    const from = source.words;
    for (let i = row * stride, j = sourceRow * stride, end = i + stride; i < end; i++, j++)
      words[i] |= from[j];
  }
}
