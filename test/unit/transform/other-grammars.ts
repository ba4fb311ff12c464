const SUMS =
  'expr -> expr + term | expr - term | term; term -> term * fact | term / fact | fact; fact -> i | ( expr )';

/** Statements of FORTRAN, COBOL, BASIC and Pascal, as precedence exercises set them. `; ` separates rules. */
export const STATEMENTS = {
  'a logical IF': 'S -> n U | U; U -> IF ( C ) I; I -> GOTO n | i = n A; C -> A R A; A -> A + i | i; R -> EQ',
  'IF and MOVE':
    'S -> F | M; F -> if C semi I | if C semi I else I; I -> i := O | next sentence; C -> O P O; O -> i | O + i; P -> is R | R; R -> lt | gt; M -> move Z | to Z; Z -> i | Z , i',
  'Boolean expressions':
    'S -> if E then A | if E then A else A; A -> i := E; E -> E or T | T; T -> T and F | F; F -> i | ( E ) | not F',
  'indexed variables':
    'S -> if E then A | if E then A else A | A; A -> V = E; E -> V | E + V; V -> i | i ( L ); L -> i | L , i',
  'a DO loop': 'S -> N DO N E | DO N E; N -> n; E -> i = L; L -> V , V , V; V -> i | n',
  'LET, FOR and CALL': `decl -> let | for | call; let -> LET i = expr; ${SUMS}; for -> FOR i = expr TO expr STEP expr; call -> CALL i ( list ); list -> i | list , i`,
  'a CALL with expressions': `instr -> CALL i ( params ); params -> expr | params , expr; ${SUMS}`,
  'a Pascal program':
    'prog -> PROGRAM name VAR decs BEGIN stmts END.; name -> id; decs -> dec | decs semi dec; dec -> ids colon type; type -> INTEGER; ids -> id | ids , id; stmts -> stmt | stmts semi stmt; stmt -> assign | read | write | for; assign -> id := exp; exp -> term | exp + term | exp - term; term -> factor | term * factor | term DIV factor; factor -> id | int | ( exp ); read -> READ ( ids ); write -> WRITE ( ids ); for -> FOR index DO body; index -> id := exp TO exp; body -> stmt | BEGIN stmts END',
};
