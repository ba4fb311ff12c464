import { Analysis } from '../../grammar/analysis';
import { Grammar, NO_SYMBOL } from '../../grammar/grammar';
import { hasPrecedence } from '../../grammar/precedence';
import { EPSILON, labelsOf, quoted, quotedList, showSymbols } from '../../grammar/show';
import { frontier, postorder, type Tree } from '../../grammar/tree';
import { CLASSES, isLrClassId, isPrecedenceClassId, tokensSeen } from '../../methods/common/classes';
import { commonPrefix } from '../../methods/ll/conflicts';
import { lrTable } from '../../methods/lr/table';
import { showRelation } from '../../methods/precedence/conflicts';
import { precedenceMatrix } from '../../methods/precedence/matrix';
import { abridged, listed } from '../../util/words';
import { decidersText, decisionText } from '../examples/advice';
import { type Conflict, expansionsIn, quotedLookahead } from '../examples/conflicts';
import { clashIn, lrCellOf } from './cells';
import { type Cause, findingOf } from './grouping';
import type { Nature } from './nature';

/** A cause in words. */
export interface CauseText {
  /** For programs. */
  kind: Nature['kind'] | 'precedence' | 'mid-rule-action';
  /** A few words, for a list. */
  title: string;
  /** One or two short sentences: the cause, then what to do or what decides. */
  summary: string;
  details: string[];
}

/** By the production of a mid-rule action: its line. */
export type ActionLines = ReadonlyMap<number, number>;

function rule(grammar: Grammar, production: number): string {
  const { lhs, rhs } = grammar.productions[production];
  return `(${grammar.labels[lhs]} → ${rhs.length === 0 ? EPSILON : abridged(labelsOf(grammar, rhs), 8).join(' ')})`;
}

/** A tree as its leaves, with brackets around each phrase of several symbols under its top. */
export function bracketed(grammar: Grammar, tree: Tree): string {
  const texts = new Map<Tree, { inner: string; isGroup: boolean }>();
  for (const node of postorder(tree)) {
    const parts = node.children.flatMap((child) => texts.get(child) ?? []);
    if (node.production === undefined)
      texts.set(node, { inner: grammar.labels[node.symbol], isGroup: false });
    else if (parts.length === 1) texts.set(node, parts[0]);
    else if (parts.length > 1)
      texts.set(node, {
        inner: parts.map(({ inner, isGroup }) => (isGroup ? `(${inner})` : inner)).join(' '),
        isGroup: true,
      });
  }
  return texts.get(tree)?.inner ?? EPSILON;
}

/** What the parser has to decide, to follow "must decide". */
function choiceIn(grammar: Grammar, { method, productions, at }: Cause): string {
  const { lhs, rhs } = grammar.productions[at.production];
  if (CLASSES[method].family === 'll') return `which alternative of ${grammar.labels[lhs]} to take`;
  const heads = labelsOf(grammar, new Set(productions.map((each) => grammar.productions[each].lhs)));
  if (heads.length > 1) return `between ${listed(heads, 'and', 3)}`;
  return rhs.length === 0 ? `that ${heads[0]} is empty` : `that ${heads[0]} ends here`;
}

/** Why the declarations leave the first cell of a cause open, in a file that has some. */
function whyPrecedenceFails(analysis: Analysis, cause: Cause): string | undefined {
  const { grammar } = analysis;
  const { method, conflicts } = cause;
  if (
    !isLrClassId(method) ||
    !CLASSES[method].takesDeclarations ||
    grammar.definition.precedence.length === 0
  )
    return undefined;
  const clashes = conflicts.slice(0, 50).map((each) => clashIn(lrTable(analysis, method), lrCellOf(each)));
  const ownOf = (production: number): number => grammar.productions[production].precedenceOf;
  const twice = clashes.find(({ reductions }) => reductions.length > 1);
  if (twice)
    return twice.reductions.some((each) => hasPrecedence(grammar, ownOf(each)))
      ? `Precedence never settles a choice between two reductions, here ${listed(
          twice.reductions.map((each) => rule(grammar, each)),
          'and',
          2,
        )}.`
      : undefined;
  const open = new Set(
    clashes.map(({ terminal }) => terminal).filter((each) => !hasPrecedence(grammar, each)),
  );
  const own = clashes.find(({ reductions }) => reductions[0] === cause.at.production) ?? clashes[0];
  const [production, token] = [own.reductions[0], own.terminal];
  const left = ownOf(production);
  const { lhs, rhs } = grammar.productions[production];
  const listsOperators = (symbol: number): boolean =>
    symbol !== lhs &&
    !grammar.isTerminal(symbol) &&
    grammar.productionsOf[symbol].every(
      (each) =>
        grammar.productions[each].rhs.length === 1 && grammar.isTerminal(grammar.productions[each].rhs[0]),
    );
  const sign = cause.operators && left === NO_SYMBOL ? rhs.find(listsOperators) : undefined;
  // One %prec would give all of them the same rank.
  if (sign !== undefined)
    return `The operators are hidden in ${grammar.labels[sign]}, so their precedence does not apply. Inline ${grammar.labels[sign]}.`;
  const earlier = grammar.productions[production].rhs.find(
    (each) => grammar.isTerminal(each) && hasPrecedence(grammar, each),
  );
  if (!hasPrecedence(grammar, left) && left !== NO_SYMBOL && earlier !== undefined && !open.has(left))
    return `${rule(grammar, production)} takes its precedence from its last token, ${quoted(grammar, left)}, which has none. Add %prec ${grammar.labels[earlier]}.`;
  if (
    hasPrecedence(grammar, left) &&
    open.size > 0 &&
    !cause.operators?.some((each) => open.has(ownOf(each)))
  )
    return `The rule has a precedence, but ${quotedList(grammar, [...open].slice(0, 4), 'and')} ${open.size > 1 ? 'have' : 'has'} none. Both sides need one.`;
  if (!cause.operators && !hasPrecedence(grammar, token)) return undefined;
  if (left === NO_SYMBOL)
    return `${rule(grammar, production)} has no token to take a precedence from. Give it one with %prec.`;
  const unplaced = new Set(
    [...(cause.operators ?? [production]).map(ownOf), ...open].filter(
      (each) => each !== NO_SYMBOL && !hasPrecedence(grammar, each),
    ),
  );
  if (unplaced.size === 0)
    return `%precedence gives ${quoted(grammar, token)} a rank but no grouping. Use %left or %right.`;
  const names = listed(
    [...unplaced].map((each) => quoted(grammar, each)),
    'and',
    4,
  );
  return `${names} ${unplaced.size > 1 ? 'have' : 'has'} no precedence yet.`;
}

function operatorsText(analysis: Analysis, cause: Cause): CauseText {
  const { grammar } = analysis;
  const why = whyPrecedenceFails(analysis, cause);
  if (why !== undefined)
    return { kind: 'precedence', title: 'Not settled by precedence', summary: why, details: [] };
  const signs = new Set(cause.conflicts.map(({ token = 0 }) => token));
  const question =
    signs.size > 1
      ? `which of ${quotedList(grammar, [...signs].slice(0, 4), 'and')} binds tighter`
      : `how ${quotedList(grammar, signs, 'and')} groups`;
  const { lhs, rhs } = grammar.productions[cause.at.production];
  // Outside one rule, declarations can lose sentences, so there the advice is left to the checked fixes.
  if (rhs.at(-1) !== lhs && rhs[0] !== lhs)
    return {
      kind: 'operators',
      title: 'Ambiguous nesting',
      summary: `The grammar is ambiguous: where these rules nest, ${quotedList(grammar, [...signs].slice(0, 4), 'or')} can go on with the inner or the outer one.`,
      details: [],
    };
  const advice = CLASSES[cause.method].takesDeclarations
    ? 'Declare the precedence'
    : 'Give each level of precedence a nonterminal';
  return {
    kind: 'operators',
    title: 'Ambiguous operators',
    summary: `The grammar is ambiguous: nothing says ${question}. ${advice}.`,
    details: [],
  };
}

function twoTreesText(
  grammar: Grammar,
  cause: Cause,
  { pattern, explanation }: Extract<Nature, { kind: 'ambiguity' }>,
): Omit<CauseText, 'kind'> {
  const { examples, proof = [0, 1], conflict } = explanation;
  const { focus } = examples[proof[0]];
  const form = abridged(labelsOf(grammar, frontier(focus)), 12).join(' ') || EPSILON;
  const head = grammar.labels[focus.production === 0 ? grammar.start : focus.symbol];
  const token = quoted(grammar, conflict.token ?? grammar.end);
  const twoTrees = `${head} derives ${form} in two ways`;
  const [title, summary] = {
    'dangling-else': [
      'The dangling else',
      `${token} can belong to the inner construct or to the outer one (the dangling else).`,
    ],
    'empty-twice': ['The empty string, derived twice', `${twoTrees}, since more than one part can be empty.`],
    'list-of-lists': [
      'A list of lists',
      `${twoTrees}, since a list holds lists and nothing marks where one ends.`,
    ],
    'operator-precedence': [
      'Ambiguous operators',
      `${twoTrees}. Give each level of precedence a nonterminal.`,
    ],
    other: ['Ambiguity', `${twoTrees}.`],
  }[pattern ?? 'other'];
  const trees = proof.map((index) => bracketed(grammar, examples[index].focus));
  return {
    title,
    summary: `The grammar is ambiguous: ${summary}`,
    details:
      trees[0] === trees[1] || cause.conflicts[0].fault
        ? []
        : [`The two readings are ${trees[0]} and ${trees[1]}.`],
  };
}

/** What the productions of an LL cause's first cell all begin with. */
function sharedPrefix(grammar: Grammar, { conflicts }: Cause): readonly number[] {
  return commonPrefix(grammar, expansionsIn(grammar, conflicts[0]));
}

function relationsText(analysis: Analysis, conflict: Conflict): string {
  const { grammar } = analysis;
  const { method, fault, cell, token = 0 } = conflict;
  if (fault || !isPrecedenceClassId(method)) return findingOf(analysis, conflict).statement;
  const left = grammar.symbol(cell.row);
  const relations = precedenceMatrix(grammar, method).relations(left, token);
  return `${listed(
    relations.map((relation) => showRelation(grammar, left, relation, token)),
    'and',
  )} hold at once.`;
}

function plainText(analysis: Analysis, cause: Cause, nature: Nature): Omit<CauseText, 'kind'> {
  const { grammar } = analysis;
  const { method, conflicts, at } = cause;
  const token = quotedLookahead(grammar, conflicts[0]);
  const head = grammar.labels[grammar.productions[at.production].lhs];
  const choice = `On ${token}, the parser must decide ${choiceIn(grammar, cause)}`;
  const text = (title: string, summary: string, ...details: string[]): Omit<CauseText, 'kind'> => ({
    title,
    summary,
    details,
  });
  switch (nature.kind) {
    case 'left-recursion': {
      const names = labelsOf(grammar, cause.recursive ?? []);
      const subject = `${listed(names, 'and', 4)} ${names.length > 1 ? 'are' : 'is'}`;
      return text(
        'Left recursion',
        `${subject} left-recursive. A top-down parser would expand ${head} for ever.`,
      );
    }
    case 'operators':
      return operatorsText(analysis, cause);
    case 'redundant': {
      const { production, derivation } = nature;
      const first = showSymbols(
        grammar,
        derivation.children.map(({ symbol }) => symbol),
      );
      const other = `${grammar.labels[derivation.symbol]} ⇒ ${first}`;
      const isSame = derivation.children.every((child) => child.production === undefined);
      const why = isSame ? 'is written twice' : `adds nothing: ${other} derives it already`;
      return text(
        'An alternative derived twice',
        `The grammar is ambiguous, since ${rule(grammar, production)} ${why}. Remove it.`,
      );
    }
    case 'ambiguity':
      return twoTreesText(grammar, cause, nature);
    case 'artefact':
      return CLASSES[method].lookaheads === 'none'
        ? text(
            'LR(0) does not look ahead',
            `LR(0) reduces by ${rule(grammar, at.production)} whatever comes next. One token of lookahead settles it.`,
          )
        : text(
            'FOLLOW is too coarse',
            `${token} follows ${head} elsewhere, but never in this state. LALR(1) has no conflict here.`,
          );
    case 'merged':
      return text(
        'Merged states',
        `One state stands for several of LR(1), so on ${token} the parser cannot decide ${choiceIn(grammar, cause)}. LR(1) keeps them apart.`,
      );
    case 'lookahead': {
      const count = nature.decision.tokens;
      const shared = CLASSES[method].family === 'll' ? sharedPrefix(grammar, cause) : [];
      if (shared.length > 0)
        return text(
          'A common prefix',
          `Alternatives of ${head} begin alike, with ${showSymbols(grammar, shared)}. Left-factor them.`,
          `The ${decisionText(grammar, nature.decision)}.`,
        );
      return text(
        `${count} tokens of lookahead needed`,
        `${choice}, but only the ${decisionText(grammar, nature.decision)}.`,
        'This is no ambiguity. A rewrite that puts the choice off removes it.',
      );
    }
    case 'unbounded': {
      const { between, repeatsFrom, deciders } = nature.distance;
      const [once, again] = [between.slice(0, repeatsFrom), between.slice(repeatsFrom ?? between.length)].map(
        (part) => labelsOf(grammar, part).join(' '),
      );
      const stretch =
        repeatsFrom === undefined
          ? `${once}, of any length,`
          : `${once && `${once} and `}any number of ${again}`;
      return text(
        'No fixed lookahead is enough',
        `${choice}, but ${stretch} can come before the token that decides: ${decidersText(grammar, deciders)}.`,
      );
    }
    case 'relations':
      return text(
        conflicts[0].fault ? 'The wrong shape' : 'Two relations hold',
        relationsText(analysis, conflicts[0]),
      );
    case 'undecided': {
      const shared = CLASSES[method].family === 'll' ? sharedPrefix(grammar, cause) : [];
      if (shared.length > 0)
        return text(
          'A common prefix',
          `Alternatives of ${head} begin alike, with ${showSymbols(grammar, shared)}. Left-factor them.`,
        );
      return conflicts[0].llk
        ? text(`${tokensSeen(method)} tokens do not decide`, `${choice}, and these tokens do not tell.`)
        : text('One token does not decide', `${choice}, and this token does not tell.`);
    }
  }
}

export function causeText(
  analysis: Analysis,
  cause: Cause,
  nature: Nature,
  actionLines: ActionLines,
): CauseText {
  const text: CauseText = { kind: nature.kind, ...plainText(analysis, cause, nature) };
  const lines = [
    ...new Set(cause.productions.flatMap((production) => actionLines.get(production) ?? [])),
  ].map(String);
  if (lines.length > 0 && isLrClassId(cause.method) && nature.kind !== 'artefact') {
    const token = quoted(analysis.grammar, cause.conflicts[0].token ?? analysis.grammar.end);
    const subject =
      lines.length > 1
        ? `The actions on lines ${listed(lines, 'and', 4)} run`
        : `The action on line ${lines[0]} runs`;
    return {
      kind: 'mid-rule-action',
      title: 'A mid-rule action',
      summary: `${subject} before ${token} is read, which forces the parser to choose the alternative too early.`,
      details: [text.summary],
    };
  }
  if (nature.kind !== 'ambiguity' && nature.kind !== 'undecided') return text;
  const why = whyPrecedenceFails(analysis, cause);
  if (why === undefined) return text;
  const isMain =
    nature.kind === 'undecided' || nature.pattern === undefined || nature.pattern === 'operator-precedence';
  return isMain
    ? {
        kind: 'precedence',
        title: 'Not settled by precedence',
        summary: why,
        details: [text.summary, ...text.details],
      }
    : { ...text, details: [...text.details, why] };
}
