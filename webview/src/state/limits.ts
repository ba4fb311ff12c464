import type * as random from '../../../server/src/core/language/random';
import type * as sentences from '../../../server/src/core/language/list';
import type * as queries from '../../../server/src/queries/sentences';

// The server's limits. The panel may import only their types, which keep the values in step.
export const LARGEST_SEED: typeof random.LARGEST_SEED = 0xffff_ffff;
export const LONGEST_SENTENCE: typeof sentences.LONGEST_SENTENCE = 1000;
export const MOST_SENTENCES: typeof queries.MOST_SENTENCES = 1000;
