// A link holds a grammar and a place in the panel, in the fragment of the site's address: no server ever sees it.
import * as v from 'valibot';
import { CLASS_IDS, EXERCISE_KINDS, type PanelTarget, type TabId } from '../../../server/src/protocol';

/** The number is the version of the format: JSON, in zlib's compression with its checksum, in URL-safe Base64. */
const PREFIX = '#g1=';
const LONGEST_FRAGMENT = 60_000;
const MOST_BYTES = 500_000;
/** A slice inflates to a megabyte at the very most, so the limit is never passed by much. */
const SLICE_BYTES = 1000;

const DAMAGED = 'This link is damaged, perhaps cut short when it was copied. Ask for it again.';
const TOO_LARGE = 'This link is too large to open. Ask for the grammar as a file.';

const TAB_IDS: TabId[] = [
  'overview',
  'sets',
  'tables',
  'automaton',
  'conflicts',
  'trace',
  'sentences',
  'practice',
];

export const index = v.pipe(v.number(), v.integer(), v.minValue(0));

/** The parts of a PanelTarget that a link keeps. Any others are dropped. */
export const placeSchema = v.partial(
  v.object({
    tab: v.picklist(TAB_IDS),
    method: v.picklist(CLASS_IDS),
    view: v.string(),
    cell: v.object({ row: v.string(), column: v.string() }),
    state: index,
    machine: v.string(),
    sentence: v.string(),
    asText: v.boolean(),
    derivation: v.array(index),
    step: index,
    transformation: v.string(),
    exercise: v.picklist(EXERCISE_KINDS),
    // A step is that of one run, which these decide. The panel stores them under the same keys.
    'trace recovery': v.boolean(),
    'trace progress': v.object({ run: v.string(), choices: v.array(v.tuple([index, index])) }),
  }),
) satisfies v.GenericSchema<PanelTarget>;

const linkSchema = v.object({ name: v.string(), text: v.string(), place: placeSchema });

export type Place = v.InferOutput<typeof placeSchema>;
export type Link = v.InferOutput<typeof linkSchema>;

/** Its message is for the user. */
class LinkError extends Error {}

/** Passes bytes through a stream, and gives up as soon as too many have come out. */
async function through(stream: CompressionStream | DecompressionStream, bytes: Uint8Array): Promise<Blob> {
  let sent = 0;
  const slices = new ReadableStream({
    pull(controller) {
      if (sent < bytes.length) controller.enqueue(bytes.slice(sent, (sent += SLICE_BYTES)));
      else controller.close();
    },
  });
  const reader = slices.pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    parts.push(read.value);
    if ((size += read.value.length) <= MOST_BYTES) continue;
    await reader.cancel();
    throw new LinkError(TOO_LARGE);
  }
  return new Blob(parts);
}

/** The address of the site that opens the link's grammar at its place. */
export async function writeLink(site: string, link: Link): Promise<string> {
  const tooLarge = new LinkError('The grammar and its sentence are too large for a link. Send the file.');
  const json = new TextEncoder().encode(JSON.stringify(link));
  if (json.length > MOST_BYTES) throw tooLarge;
  const packed = new Uint8Array(await (await through(new CompressionStream('deflate'), json)).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (fragment.length > LONGEST_FRAGMENT) throw tooLarge;
  return new URL(fragment, site).href;
}

/** Reads the fragment of an address, with its `#`. It rejects with a LinkError, whatever is wrong. */
export async function readLink(fragment: string): Promise<Link> {
  if (fragment.length > LONGEST_FRAGMENT) throw new LinkError(TOO_LARGE);
  if (!fragment.startsWith(PREFIX))
    throw new LinkError(
      /^#g\d+=/.test(fragment) ? 'This link was made by a newer Lookahead than this page has.' : DAMAGED,
    );
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const json = await (await through(new DecompressionStream('deflate'), packed)).text();
    return v.parse(linkSchema, JSON.parse(json));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}
