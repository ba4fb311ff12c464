const EMPTY_SPELLINGS = new Set(['ε', 'ϵ', 'ɛ', 'λ', 'epsilon', 'eps', 'lambda', '%empty', "''", '""']);

export function spellsEmpty(text: string): boolean {
  return EMPTY_SPELLINGS.has(text.toLowerCase());
}

const CUSTOMARY_WORDS = new Set(
  `id ident identifier num number digit letter int integer real float char bool boolean string const var
   if then else elif endif fi while do for to step repeat until begin end case of let in return print read write
   call goto other true false and or not xor div mod nil null empty eof op relop addop mulop
   stmt expr cond type void array sin cos`.split(/\s+/),
);

/** A word that books use as one terminal, even in rules written without spaces. */
export function isCustomaryWord(word: string): boolean {
  return CUSTOMARY_WORDS.has(word.toLowerCase());
}

const KEYWORDS = new Set(
  `program procedure function def class struct enum module import package public private static var const let
   if then else while for do loop repeat switch case match try return break continue print read write`.split(
    /\s+/,
  ),
);

/** A word that programming languages reserve. */
export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

export function isCustomaryOperator(mark: string): boolean {
  return /^(?:[-+*/%&^:=!<>~]=|([-+*&|<>:.])\1|\.\.\.|<>|[-=]>|<-|<=>|<->|[=!]==|<<=|>>[=>]?|::=|:-|\\\/|\/\\|\?[.:]|\.\w+\.)$/.test(
    mark,
  );
}

/** Characters of a name, for use inside a character class. */
export const NAME_CHARACTERS = String.raw`\p{L}\p{N}\p{M}_`;
