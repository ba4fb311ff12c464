// The idioms that exercises are made of.
//
// X is the nonterminal that a shape defines, Y and Z are its helpers, and S is the start symbol. A digit is a part:
// a terminal, or a nonterminal with a shape of its own. A letter, an operator or a bracket stands for any of its kind.

const LISTS = [
  'X -> a X | ε',
  'X -> a X | 1',
  'X -> X a | 1',
  'X -> 1 X | ε',
  'X -> X 1 | ε',
  'X -> X 1 | 1',
  'X -> 1 X | a',
  'X -> 1 + X | 1',
  'X -> X + 1 | 1',
  'X -> X + 1 | X * 1 | 1',
  'X -> 1 Y; Y -> + 1 Y | ε',
  'X -> 1 Y; Y -> + X | ε',
  'X -> X + X | 1',
];

const NESTS = [
  'X -> a X b | ε',
  'X -> a X b | 1',
  'X -> a X b | a b',
  'X -> ( X ) | 1',
  'X -> ( S ) | a',
  'X -> ( 1 ) | a',
  'X -> a | a ( S )',
  'X -> a X X | 1',
  'X -> a S | b',
  'X -> a S b | c',
  'X -> a X | a X b X | c',
];

const CHOICES = [
  'X -> a | ε',
  'X -> a 1 | ε',
  'X -> a 1 | b',
  'X -> a 1 | a b',
  'X -> a | a b',
  'X -> a b 1 | a b c',
  'X -> a b c 1 | a b c',
];

/** These alone would be no exercise, so they stand only at the top. */
const SEQUENCES = [
  'X -> 1 2',
  'X -> 1 a 2',
  'X -> 1 2 a',
  'X -> a 1 2 | b',
  'X -> 1 a | b 2',
  'X -> 1 a | 2 b',
  'X -> a 1 b | a 2',
  'X -> a 1 b 2 | c',
];

/** One phrase in two contexts with different followers: what tells SLR(1), LALR(1) and LR(1) apart. */
const CONTEXTS = [
  'X -> Y + Z | Z; Y -> * Z | 1; Z -> Y',
  'X -> Y a | b Y c | d c | b d a; Y -> d | e 1',
  'X -> a Y b | a c d | Y d; Y -> c | e 1',
  'X -> Y a Y b | Z b 1; Y -> ε; Z -> ε',
  'X -> 1 | Y + 1; Y -> a | ( S )',
  'X -> Y a | b Y c | Z c | b Z a; Y -> 1; Z -> 1',
  'X -> a Y c | b Z c | a Z d | b Y d; Y -> e Y | e; Z -> e Z | e',
  'X -> Y a | Z b | c Y b | c Z a; Y -> d | ( S ); Z -> d',
  'X -> ( Y ) | a Z ) | ( Z b | a Y b; Y -> 1; Z -> 1',
  'X -> a Y b | a Z c | Y c | Z b; Y -> d 1; Z -> d 1',
  'X -> Y + a | Z * a | ( Y * a ) | ( Z + a ); Y -> 1; Z -> 1',
  'X -> Y a b | Z a 1; Y -> c; Z -> c | d Z',
  'X -> Y 1 a | Z 1 b; Y -> c; Z -> c',
];

export const INNER_SHAPES = [...LISTS, ...NESTS, ...CHOICES];
/** The group is chosen first, so that a small one comes up as often as a large one. */
export const TOP_SHAPES = [LISTS, NESTS, SEQUENCES, SEQUENCES, CONTEXTS];
