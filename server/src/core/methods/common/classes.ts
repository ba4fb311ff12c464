/** What a method says of itself. It is plain data, so that the client and the panel can have it too. */
interface ClassTraits {
  title: string;
  /** The methods of one family share their kind of table: by nonterminal, by state, or a matrix of relations. */
  family: 'll' | 'lr' | 'precedence';
  /** How many tokens its parser looks ahead, if not one. */
  tokens?: number;
  /** For the LR family: where the tokens of a reduction come from. `merged` and `canonical` items carry them. */
  lookaheads?: 'none' | 'follow' | 'merged' | 'canonical';
  /** For the precedence family: its relations hold between terminals alone, or have `=` folded into `<`. */
  relations?: 'terminals' | 'symbols' | 'folded';
  /** Precedence declarations settle some of its cells. */
  takesDeclarations: boolean;
  /** Where nobody names a target, its conflicts are warnings, or make one note, or are not looked for. */
  byDefault: 'warning' | 'note' | 'silent';
  /** The class is left out wherever all the classes are listed, and shown only when it is asked for. */
  isOnRequest?: boolean;
  /** The class's table can take seconds even where the others are quick. */
  isCostly?: boolean;
  /** The view that has a cell for every move of its parser, if that is not its parsing table. */
  traceView?: string;
}

const TRAITS = {
  ll1: {
    title: 'LL(1)',
    family: 'll',
    takesDeclarations: false,
    byDefault: 'warning',
    traceView: 'pop-rows',
  },
  ll2: {
    title: 'LL(2)',
    family: 'll',
    tokens: 2,
    takesDeclarations: false,
    byDefault: 'silent',
    isOnRequest: true,
    isCostly: true,
  },
  ll3: {
    title: 'LL(3)',
    family: 'll',
    tokens: 3,
    takesDeclarations: false,
    byDefault: 'silent',
    isOnRequest: true,
    isCostly: true,
  },
  lr0: { title: 'LR(0)', family: 'lr', lookaheads: 'none', takesDeclarations: false, byDefault: 'note' },
  slr: { title: 'SLR(1)', family: 'lr', lookaheads: 'follow', takesDeclarations: true, byDefault: 'warning' },
  lalr: {
    title: 'LALR(1)',
    family: 'lr',
    lookaheads: 'merged',
    takesDeclarations: true,
    byDefault: 'silent',
  },
  ielr: {
    title: 'IELR(1)',
    family: 'lr',
    lookaheads: 'merged',
    takesDeclarations: true,
    byDefault: 'silent',
    isOnRequest: true,
  },
  lr1: {
    title: 'LR(1)',
    family: 'lr',
    lookaheads: 'canonical',
    takesDeclarations: true,
    byDefault: 'silent',
    isCostly: true,
  },
  operator: {
    title: 'operator precedence',
    family: 'precedence',
    relations: 'terminals',
    takesDeclarations: true,
    byDefault: 'note',
  },
  simple: {
    title: 'simple precedence',
    family: 'precedence',
    relations: 'symbols',
    takesDeclarations: false,
    byDefault: 'note',
  },
  weak: {
    title: 'weak precedence',
    family: 'precedence',
    relations: 'folded',
    takesDeclarations: false,
    byDefault: 'note',
  },
} as const satisfies Record<string, ClassTraits>;

/** The public id of a class of grammars, of its method and of its parser. */
export type ClassId = keyof typeof TRAITS;
type Family = ClassTraits['family'];

type IdsOf<Wanted extends Family> = {
  [Id in ClassId]: (typeof TRAITS)[Id]['family'] extends Wanted ? Id : never;
}[ClassId];
export type LlkClassId = Exclude<IdsOf<'ll'>, 'll1'>;
export type LrClassId = IdsOf<'lr'>;
export type PrecedenceClassId = IdsOf<'precedence'>;

export const CLASSES: Record<ClassId, ClassTraits> = TRAITS;

/** Every class, in the order in which they are shown. */
export const CLASS_IDS = Object.keys(TRAITS) as readonly ClassId[];
/** The classes that are listed where nobody names any. */
export const USUAL_CLASS_IDS: readonly ClassId[] = CLASS_IDS.filter((id) => !CLASSES[id].isOnRequest);
/** Where nobody names a target, these methods warn. */
export const WARNING_BY_DEFAULT: readonly ClassId[] = CLASS_IDS.filter(
  (id) => CLASSES[id].byDefault === 'warning',
);
export const LR_CLASS_IDS: readonly LrClassId[] = CLASS_IDS.filter(isLrClassId);

export const CLASS_TITLES = Object.fromEntries(CLASS_IDS.map((id) => [id, CLASSES[id].title])) as Record<
  ClassId,
  string
>;

/** For a list of all the classes, where there is little room. */
export function shortTitle(id: ClassId): string {
  return CLASS_TITLES[id].replace(' precedence', '');
}

export function hasItemLookaheads(id: ClassId): boolean {
  return CLASSES[id].lookaheads === 'merged' || CLASSES[id].lookaheads === 'canonical';
}

export function relatesTerminals(id: ClassId): boolean {
  return CLASSES[id].relations === 'terminals';
}

export function isClassId(id: string): id is ClassId {
  return (CLASS_IDS as readonly string[]).includes(id);
}

export function tokensSeen(id: ClassId): number {
  return CLASSES[id].tokens ?? 1;
}

export function isLlkClassId(id: string): id is LlkClassId {
  return isClassId(id) && CLASSES[id].family === 'll' && tokensSeen(id) > 1;
}

export function isLrClassId(id: string): id is LrClassId {
  return isClassId(id) && CLASSES[id].family === 'lr';
}

export function isPrecedenceClassId(id: string): id is PrecedenceClassId {
  return isClassId(id) && CLASSES[id].family === 'precedence';
}
