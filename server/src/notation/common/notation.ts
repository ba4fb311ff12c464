import { Analysis } from '../../core/grammar/analysis';
import type { GrammarDefinition } from '../../core/grammar/definition';
import type { Rewriting } from '../../core/transform/rewriting';
import type { Edit, Problem, Span } from '../../text/problem';
import type { ActionCarrier, ValueChanges } from './carrier';
import type { Handwriting } from './handwriting';
import type { Mention } from './mentions';
import type { CodeMention, LocalName } from './program';
import type { Reading } from './reading';
import type { Renaming } from './renaming';
import type { Suggestion } from './suggestions';
import type { WrittenName } from './written-name';

/** How rewritten rules are put back into a text. */
export interface RuleWriter {
  /** A new nonterminal may be called `E'`. */
  allowsPrimes: boolean;
  /** An empty alternative is left blank where the file's own all are. */
  followsBlankEmpties: boolean;
  /** A symbol that the text does not have yet. */
  spell(reading: Reading, definition: GrammarDefinition, name: string): string;
  /** A terminal that would be read as the empty string if it stood alone as it is written. */
  protect(written: string): string;
  /** Directives each of which settles one of the reader's guesses as it stood before an edit. */
  precautions(reading: Reading, definition: GrammarDefinition, spell: (name: string) => string): string[];
  /** Whether some alternative has an action, or anything else that a rewrite could lose. */
  hasCode(reading: Reading): boolean;
  /** Throws CannotRepair if the rewrite would lose or misplace such code. */
  guard(reading: Reading, rules: Rewriting): void;
  /** In the place of `guard`, for a rewrite whose alternatives say how their values are computed. */
  carry?(reading: Reading, rules: Rewriting, changes: ValueChanges): ActionCarrier | undefined;
  /** The directive that makes the generator split the states that LALR(1) merges. */
  splitStates?(reading: Reading): Edit | undefined;
}

export interface Renamer {
  /** Throws CannotRename if this symbol has no name that could change. */
  check(reading: Reading, mention: Mention): void;
  /** The ways to rename, the least intrusive first. The caller takes the first that reads back right. */
  renamings(reading: Reading, oldName: string, wanted: WrittenName): Iterable<Renaming>;
  /** The edits that change a name which a symbol has in one rule only. */
  renameLocal?(reading: Reading, local: LocalName, name: string): Edit[];
}

/** A way of writing grammars. An edit that a notation leaves out is not offered in its files. */
export interface Notation {
  /** The id that its readings have in `Reading.notation`. */
  id: string;
  title: string;
  /** A file with one of these endings is in this notation, whatever it holds. */
  extensions: readonly string[];
  /** The editors' names for it, which an untitled document has in place of an ending. */
  languageIds: readonly string[];
  /** Whether a text is in this notation, where its file's name does not tell. */
  recognises(text: string): boolean;
  /** A reading with nothing understood yet. */
  blank(text: string): Reading;
  /** Reads a text, which is quicker with an earlier version's reading and gives the same. It may throw LimitExceeded. */
  read(text: string, earlier?: Reading): Reading;
  /** The notation is Lookahead's own: it has `%target`, is coloured and formatted here, and is what `transform` prints. */
  isNative: boolean;
  /** What can be written at an offset outside the comments. `line` is the line up to there. */
  suggest?(reading: Reading, offset: number, line: string): Suggestion[];
  /** What the notation's own generator would say of a file, beyond its syntax and its list of conflicts. */
  check?(reading: Reading, analysis: Analysis): Problem[];
  /** Where the actions that touch a span speak of symbols. */
  codeMentions?(reading: Reading, within: Span): CodeMention[];
  renamer?: Renamer;
  writer?: RuleWriter;
  /** A generator whose files are never edited has this in place of a writer. */
  handwriting?: Handwriting;
}
