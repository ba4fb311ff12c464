function byCharacter(characters: string, commands: string): [string, string][] {
  const names = commands.split(' ');
  return Array.from(characters, (character, index) => [character, names[index]]);
}

const MATH = new Map([
  ...byCharacter(
    'αβγδεϵζηθικλμνξοπρστυφχψω',
    String.raw`\alpha \beta \gamma \delta \varepsilon \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \sigma \tau \upsilon \varphi \chi \psi \omega`,
  ),
  ...byCharacter('ΓΔΘΛΞΠΣΦΨΩ', String.raw`\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega`),
  ...byCharacter(
    '→←↔⇒⇔↑↓•·∘…′',
    String.raw`\rightarrow \leftarrow \leftrightarrow \Rightarrow \Leftrightarrow \uparrow \downarrow \bullet \cdot \circ \ldots '`,
  ),
  ...byCharacter(
    '⊢⊣⊥⊤∅∈∪∩∧∨¬∀∃',
    String.raw`\vdash \dashv \bot \top \emptyset \in \cup \cap \wedge \vee \neg \forall \exists`,
  ),
  ...byCharacter(
    '×÷±∗−≤≥≠≡⋖⋗≐⟨⟩',
    String.raw`\times \div \pm \ast - \leq \geq \neq \equiv \lessdot \gtrdot \doteq \langle \rangle`,
  ),
  ...byCharacter('⟦⟧', String.raw`[\![ ]\!]`),
  ...byCharacter('₀₁₂₃₄₅₆₇₈₉', '_0 _1 _2 _3 _4 _5 _6 _7 _8 _9'),
]);

const LETTERS = new Map(byCharacter('ßæÆœŒøØı', String.raw`\ss \ae \AE \oe \OE \o \O \i`));

/** The combining marks that TeX's standard fonts can put on a letter. */
const ACCENTS = new Map(
  byCharacter(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0308\u030a\u030c\u0326\u0327',
    '` \' ^ ~ = u " r v textcommabelow c',
  ),
);

function accented(character: string): string | undefined {
  const [letter, ...marks] = character.normalize('NFD');
  const accent = marks.length === 1 && /[a-z]/i.test(letter) ? ACCENTS.get(marks[0]) : undefined;
  return accent && `\\${accent}{${letter}}`;
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  // By its place in the typewriter font, which has all of ASCII in every encoding.
  if (code > 0x20 && code < 0x7f) return '#$%&'.includes(character) ? `\\${character}` : `\\symbol{${code}}`;
  const [math, letter] = [MATH.get(character), LETTERS.get(character)];
  if (math) return `\\ensuremath{${math}}`;
  if (letter) return `{${letter}}`;
  return accented(character) ?? `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
}

/** About how many characters of typewriter type a text takes, and never too few. */
export function latexWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    const code = character <= '~' && character >= ' ' ? '' : escapeCharacter(character);
    width += code.startsWith('[') ? code.length : MATH.has(character) ? 2 : 1;
  }
  return width;
}

/** Any text, in typewriter type, for pdflatex. A letter that its fonts lack is given by its code point. */
export function latexText(text: string): string {
  return text === '' ? '' : `\\texttt{${text.replace(/[#$%&\\^_`{}~]|[^ -~]/gu, escapeCharacter)}}`;
}

/** Some LaTeX, with what it needs of the document around it. */
export interface LatexPart {
  packages: string;
  settings: string[];
  body: Iterable<string>;
}

const PLAIN_SPACING = ['\\setlength{\\parindent}{0pt}', '\\frenchspacing'];

export function* latexDocument(
  { packages, settings, body }: LatexPart,
  heading: string[] = [],
): Iterable<string> {
  yield* [
    '\\documentclass{article}',
    '\\usepackage[a4paper,margin=1.5cm]{geometry}',
    `\\usepackage{${packages}}`,
    '\\pagestyle{empty}',
    ...PLAIN_SPACING,
    ...settings,
    '\\begin{document}',
    ...heading,
  ];
  yield* body;
  yield '\\end{document}';
}

/** For pasting into the user's own document, whose settings it leaves as they are. */
export function* latexSnippet({ packages, settings, body }: LatexPart): Iterable<string> {
  yield* [`% Needs \\usepackage{${packages}}`, '\\par\\begingroup', ...PLAIN_SPACING, ...settings];
  yield* body;
  yield '\\par\\endgroup';
}
