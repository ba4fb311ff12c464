import * as v from 'valibot';
import { CLASS_IDS, EXERCISE_KINDS } from '../../../server/src/protocol';
import { index, placeSchema } from './link';

/** The only commands that the panel can run. */
const PANEL_COMMANDS = [
  'lookahead.newFromExample',
  'lookahead.compareWith',
  'lookahead.generateParser',
] as const;

export type PanelCommand = (typeof PANEL_COMMANDS)[number];

/** The webview shows other people's grammars, so nothing that it sends is taken on trust. */
const schema = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('query'), id: index, name: v.string(), params: v.unknown() }),
  v.object({ type: v.literal('cancel'), id: index }),
  /** Where the panel is, for a link to it. */
  v.object({ type: v.literal('place'), uri: v.string(), place: placeSchema }),
  /** Highlights productions in the editor; `open` brings the editor back if it is out of sight. */
  v.object({ type: v.literal('highlight'), productions: v.array(index), open: v.boolean() }),
  v.object({ type: v.literal('goTo'), start: index, end: index }),
  v.object({ type: v.literal('pickText') }),
  v.object({ type: v.literal('writePatterns') }),
  /** The panel names a fix and never sends an edit: the server works that out. */
  v.object({ type: v.literal('applyFix'), params: v.looseObject({ title: v.string() }) }),
  v.object({ type: v.literal('applyTransformation'), name: v.string(), title: v.string() }),
  /** Opens a text as a new grammar, and goes on with the exercise there. */
  v.object({
    type: v.literal('practiseOn'),
    text: v.string(),
    method: v.picklist(CLASS_IDS),
    exercise: v.picklist(EXERCISE_KINDS),
  }),
  v.object({ type: v.literal('copy'), text: v.string() }),
  v.object({
    type: v.literal('save'),
    suffix: v.pipe(v.string(), v.regex(/^[\w-]+\.[a-z]+$/)),
    text: v.string(),
  }),
  v.object({ type: v.literal('command'), command: v.picklist(PANEL_COMMANDS) }),
]);

export type MessageFromPanel = v.InferOutput<typeof schema>;

export function readPanelMessage(message: unknown): MessageFromPanel | undefined {
  const checked = v.safeParse(schema, message);
  return checked.success ? checked.output : undefined;
}
