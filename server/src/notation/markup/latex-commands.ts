import { decodeHTMLStrict } from 'entities/decode';

/** Each row is a text and the commands that stand for it. */
const ROWS: [text: string, commands: string][] = [
  [' → ', 'to rightarrow longrightarrow textrightarrow mapsto'],
  [' ⇒ ', 'Rightarrow Longrightarrow implies'],
  [' ::= ', 'Coloneqq'],
  [' := ', 'coloneqq'],
  [' | ', 'mid vert textbar alt bnfor'],
  [' ', 'quad qquad enspace thinspace space hfill item bnfsp'],
  ['\n', 'newline par cr'],
  [
    '',
    'left right big Big bigl bigr displaystyle nonumber notag noindent centering hline bf it tt rm sf em small large tiny scriptsize footnotesize normalsize maketitle tableofcontents newpage clearpage medskip smallskip bigskip relax',
  ],
  ['ε', 'epsilon varepsilon textepsilon bnfes'],
  ['∅', 'emptyset varnothing'],
  ['...', 'dots ldots cdots bnfsk'],
  ["'", 'prime textquotesingle'],
  ['*', 'ast star'],
  ['·', 'cdot'],
  ['•', 'bullet'],
  ['▶', 'blacktriangleright'],
  ['{', 'lbrace'],
  ['}', 'rbrace'],
  ['[', 'lbrack'],
  [']', 'rbrack'],
  [' < ', 'langle'],
  [' > ', 'rangle'],
  ['<', 'textless'],
  ['>', 'textgreater'],
  ['\\', 'backslash textbackslash'],
  ['∧', 'land'],
  ['∨', 'lor'],
  ['¬', 'neg lnot'],
  ['≠', 'neq'],
  ['~', 'sim textasciitilde'],
  ['^', 'textasciicircum'],
  ['_', 'textunderscore'],
];
const TEXTS = new Map(
  ROWS.flatMap(([text, commands]) => commands.split(' ').map((name) => [name, text] as const)),
);

/** The text for a command without arguments. Greek letters and most operators have the same names in HTML. */
export function textOfCommand(name: string): string | undefined {
  const entity = decodeHTMLStrict(`&${name};`);
  return TEXTS.get(name) ?? (entity.startsWith('&') ? undefined : ` ${entity} `);
}

/** These commands only choose how their argument looks. */
export const FONT_COMMAND =
  /^(?:text(?:it|bf|tt|rm|sf|sc|sl|normal)?|math(?:it|bf|tt|rm|sf|cal|bb|frak|scr)|mbox|emph|operatorname|underline|boldsymbol|bm)$/;

/** These commands go with their argument. */
export const IDLE_COMMAND =
  /^(?:[hv]space|label|tag|[hv]?phantom|color|textcolor|setlength|setcounter|(?:this)?pagestyle|usepackage|documentclass)$/;

/** So do these, where they have one. Without, they are an author's own. */
export const NOTE_COMMAND = /^(?:todo|footnote|index|cite)$/;

export const HEADING_COMMAND = /^(?:(?:sub)*section|paragraph|chapter|(?:frame)?title|caption)$/;
