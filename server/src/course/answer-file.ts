import type { Decoded } from '../text/decode';

/** A student's file: its text, or as a clause why it has none. */
export type AnswerFile = { name: string } & (Decoded | { error: string });

/** A larger file is no student's answer, and reading it would hold up the others. */
export const MOST_ANSWER_BYTES = 256 * 1024;

/** Follows "The file cannot be read:". */
export const ANSWER_TOO_LARGE = `it is past the limit of ${MOST_ANSWER_BYTES / 1024} KB for an answer`;
