export interface Decoded {
  text: string;
  /** The encoding, where the bytes did not settle it. */
  guess?: string;
}

/** The code pages that are told apart, each with the spellings of the languages that use it. */
const CODE_PAGES: [name: string, languages: string[]][] = [
  ['windows-1252', ['áàâãçéêíóôõúü', 'àâçéèêëîïôùûüœ', 'áéíñóúü¿¡', 'äöüß', 'àèéìòù', 'åæøäöé']],
  ['windows-1250', ['ăâîşţ', 'ąćęłńóśźż', 'áčďéěíňóřšťúůýžľĺŕôä', 'áéíóöőúüű', 'čćđšž']],
];
/** Spellings that settle it where the bytes fit several languages: ã and ă are the same byte. */
const TELLING = /ção|ções|ão|ães?\b|ă(?![oe])|[ţşłřěő]/giu;
const CONVINCING_SCORE = 0.5;
const COMMON_MARKS = '‘’“”–—…«»°·•×÷¬§´ºª\u00a0';

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === 'utf-8') return decoder.decode(bytes);
    // Streaming keeps Node from a short cut that reads Windows-1252 as Latin-1, which has no curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** A grammar is full of blanks, arrows and line ends, whose high byte in UTF-16 is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  let evenLead = 0;
  bytes.forEach((byte, at) => {
    if (byte === 0) evenLead += at % 2 === 0 ? 1 : -1;
  });
  if (Math.abs(evenLead) < Math.max(2, bytes.length / 20)) return undefined;
  return evenLead > 0 ? 'utf-16be' : 'utf-16le';
}

// eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
const CONTROL = /[\0-\x06\x0e-\x19]/;
/** A binary file has a control character in every ten bytes or so, and a damaged text has a few in all. */
const BYTES_PER_CONTROL = 10;
const MOST_CONTROLS_IN_TEXT = 5;

/** The text, if it has no control character. */
function ifPlain(text: string | undefined): string | undefined {
  return text === undefined || CONTROL.test(text) ? undefined : text;
}

/** Refuses a text that is sound but for a few control characters, and says where the first is. */
function refuseControls(text: string): void {
  const [before, ...rest] = text.split(CONTROL, MOST_CONTROLS_IN_TEXT + 2);
  if (rest.length === 0 || rest.length > Math.min(MOST_CONTROLS_IN_TEXT, text.length / BYTES_PER_CONTROL))
    return;
  const lines = before.split(/\r\n?|\n/);
  const code = text.charCodeAt(before.length).toString(16);
  const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  throw new Error(
    `it has the control character U+${code.toUpperCase().padStart(4, '0')} at ${place}. Remove it, or write \\u{${code}} inside quotes.`,
  );
}

/** The share of the text's non-ASCII characters that one language explains, with a bonus for telling spellings. */
function latinScore(text: string, languages: readonly string[]): number {
  const unusual = text.toLowerCase().match(/\P{ASCII}/gu) ?? [];
  const explained = languages.map(
    (letters) => unusual.filter((one) => letters.includes(one) || COMMON_MARKS.includes(one)).length,
  );
  // Chinese read this way gives long runs of accented letters, which no such language has.
  const runs = text.match(/[\u00c0-\u024f]{3}/g)?.length ?? 0;
  return (Math.max(...explained) - runs + 0.1 * (text.match(TELLING)?.length ?? 0)) / unusual.length;
}

/** The share of two-byte characters that are in GB 2312. An accent followed by a letter is GBK too, but outside that set. */
function chineseScore(bytes: Uint8Array): number {
  let [common, all] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const isInWord = [bytes[at - 1], bytes[at + 2]].every((byte) => byte >= 0x61 && byte <= 0x7a);
    const isSymbol = bytes[at] < 0xb0;
    all++;
    if (bytes[at] >= 0xa1 && bytes[at] <= 0xf7 && bytes[++at] >= 0xa1)
      common += isInWord && !isSymbol ? 0.5 : 1;
  }
  return (1.01 * common) / all;
}

const LONE_EMPTY = /(?<=[|>=:→] {0,9})[ελ](?= *(?:[|;.,]|$))/gm;

/** In Japanese and Korean code pages ε has two bytes, which no other code page makes a whole alternative by chance. */
function emptyScore(text: string): number {
  return text.search(LONE_EMPTY) < 0 ? 0 : 1.5;
}

/** Greek is only recognised by an ε or λ that is a whole alternative, which Windows-1252 would show as å or ë. */
function greekScore(text: string): number {
  return /\P{ASCII}/u.test(text.replace(LONE_EMPTY, '')) ? 0 : 2;
}

/** Grammars are too short for statistical detectors, so the usual code pages are judged by whether they spell a language. */
async function guessCodePage(bytes: Uint8Array): Promise<Decoded | undefined> {
  const candidates = [
    ...CODE_PAGES.map(([guess, languages]) => ({
      guess,
      score: (text: string) => latinScore(text, languages),
    })),
    { guess: 'gbk', score: () => chineseScore(bytes) },
    { guess: 'windows-1253', score: greekScore },
    { guess: 'shift_jis', score: emptyScore },
    { guess: 'euc-kr', score: emptyScore },
  ].flatMap(({ guess, score }) => {
    const text = ifPlain(decodeAs(bytes, guess));
    return text === undefined ? [] : [{ text, guess, score: score(text) }];
  });
  const best = candidates.sort((a, b) => b.score - a.score).at(0);
  if (!best) return undefined;
  if (best.score < CONVINCING_SCORE) {
    const { analyse } = await import('chardet');
    for (const { name } of analyse(bytes)) {
      const text = /^(?:utf|iso-8859-[12]$)/i.test(name) ? undefined : ifPlain(decodeAs(bytes, name));
      if (text !== undefined) return { text, guess: name.toLowerCase() };
    }
  }
  return { text: best.text, guess: best.guess };
}

/** UTF-8 with a few bytes of something else pasted in: a code page would spoil every other character. */
function damagedUtf8(bytes: Uint8Array): Decoded | undefined {
  const text = new TextDecoder().decode(bytes);
  const damaged = text.split('\ufffd').length - 1;
  const unusual = text.match(/\P{ASCII}/gu)?.length ?? 0;
  return !CONTROL.test(text) && unusual >= 4 * damaged
    ? { text, guess: 'UTF-8 with damaged characters' }
    : undefined;
}

function checkKnown(encoding: string): string {
  const name = encoding
    .replace(/^(?:cp|win)-?(125\d)$/i, 'windows-$1')
    .replace(/^utf_?16/i, 'utf-16')
    .replace(/^cp936$/i, 'gbk');
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new Error(
      `"${encoding}" is not a known encoding. Try utf-8, utf-16le, utf-16be, windows-1250, windows-1252 or gbk.`,
    );
  }
}

/** A file's text, without its byte-order mark. Rejects a binary file and an unknown or wrong encoding. */
export async function decode(bytes: Uint8Array, encoding?: string): Promise<Decoded> {
  if (/^(?:255,254,0,0|0,0,254,255)$/.test(bytes.subarray(0, 4).join()))
    throw new Error('it is in UTF-32, which is not read. Save it in UTF-8.');
  const marked = markedEncoding(bytes);
  let stated = encoding === undefined ? marked : checkKnown(encoding);
  // "utf-16" alone leaves the byte order to the file.
  if (/^utf.?16$/i.test(encoding ?? '')) stated = marked ?? unmarkedUtf16(bytes) ?? stated;
  const guess = stated === undefined && bytes.includes(0) ? unmarkedUtf16(bytes) : undefined;
  const text = decodeAs(bytes, stated ?? guess ?? 'utf-8');
  if (text !== undefined && !CONTROL.test(text)) return guess === undefined ? { text } : { text, guess };
  if (text !== undefined) refuseControls(text);
  if (stated !== undefined)
    throw new Error(`it is not text in ${stated}. Name its encoding with --encoding.`);
  const decoded = damagedUtf8(bytes) ?? (await guessCodePage(bytes));
  if (!decoded)
    throw new Error('it is a binary file, or holds control characters. Save the grammar as plain text.');
  return decoded;
}
