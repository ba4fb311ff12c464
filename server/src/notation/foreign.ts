import type { Problem } from '../text/problem';

interface ForeignFormat {
  /** It completes "This is ...". */
  name: string;
  /** A file with such a name is in the format, whatever it holds. */
  fileName?: RegExp;
  /** Any other file is in the format if it matches every sign of one row. No sign may occur in plain rules. */
  signs: Sign[][];
}

type Sign = Pick<RegExp, 'test' | 'exec'>;

const LITERAL = /"(?:\\.|[^"\\\r\n]){0,99}"|'(?:\\.|[^'\\\r\n]){0,99}'|\[(?:\\.|[^\]\\\r\n]){1,99}\]/g;

/** A sign that is looked for with a quote mark in place of each quoted terminal and character class. */
function outsideLiterals(sign: RegExp): Sign {
  const exec = (text: string): RegExpExecArray | null => sign.exec(text.replace(LITERAL, '"'));
  return { exec, test: (text) => exec(text) !== null };
}

const FORMATS: ForeignFormat[] = [
  {
    name: 'a Lezer grammar',
    signs: [
      [
        /^[ \t\ufeff]*@(?:top\s+\w+[^\n{]{0,200}\{|(?:tokens|precedence|skip)\s*\{|external\s+(?:tokens|prop))/m,
      ],
    ],
  },
  { name: 'a Grammatica grammar', signs: [[/^[ \t\ufeff]*%(?:header|tokens|productions)%/m]] },
  {
    name: 'a Beaver grammar',
    signs: [[/^[ \t\ufeff]*%(?:(?:package|class)[ \t]+"|(?:terminals|goal|typeof)[ \t].*;)/m]],
  },
  {
    name: 'a SableCC grammar',
    signs: [
      [/^[ \t\ufeff]*Package[ \t]+[\w.]+[ \t]*;/m, /^[ \t]*(?:Helpers|Tokens|Productions)\b/m],
      [/^[ \t\ufeff]*Tokens\s+\w+\s*=.*;/m, /^[ \t]*Productions[ \t]*$/m],
    ],
  },
  {
    name: 'an ANTLR grammar',
    fileName: /\.g4$/i,
    signs: [[/^\ufeff?(?:(?:lexer|parser|tree) )?grammar \w+ ?;|^class \w+ extends (?:Parser|Lexer)\b/m]],
  },
  {
    name: 'an ABNF grammar',
    fileName: /\.abnf$/i,
    signs: [[/^[ \t]*[\w-]+[ \t]+=.*[ (](?:%x[\dA-F]{2}|\d\*\d?[A-Za-z("]|\*\()/m, /^(?![^]*[\w")\]] +\| )/]],
  },
  {
    name: 'a Lark grammar',
    fileName: /\.lark$/i,
    signs: [[/^%import [\w.]*\.[\w(]|^[ \t]*\\?%ignore [A-Z"/]|^\?[a-z_]+ *:/m]],
  },
  {
    name: 'a parsing expression grammar (PEG)',
    fileName: /\.(?:peg|pegjs|peggy|pest|ohm|leg)$/i,
    signs: [
      [
        /^[ \t]*\w+[ \t]*(?:<-|←) .*(?: \/ |['")\]][*+?]|\[\w-\w)/m,
        /^(?![^]*\n[ \t]*\w+[ \t]*(?:->|→|::=))/,
        outsideLiterals(/^(?![^]*\s\|\s)/),
      ],
      [/^\w+ *= *[_@$!]?\{.* ~ /m],
      [/^%\}\s{1,99}[\w-]+[ \t]*=[^=>]/m],
      [/^\w+(?: "[^"\r\n]*")?\s+= .*\b\w+:[\w("[]/m, /\{\s*return\b/],
      [
        /^[ \t]*\w+\s*(?:=|<-|←)(?!>)/m,
        /["'\])] ?\/ ?["'[(\w]/,
        outsideLiterals(/^(?![^]*\|)(?=[^]*[\w)"][*+?])[^]*?(?:" ?\/(?![/*])|[^/*]\/ ?")/),
      ],
    ],
  },
  {
    name: 'a labelled BNF grammar (LBNF) for BNFC',
    fileName: /\.l?bnfc$|\.lbnf$/i,
    signs: [[/^[ \t]*(?:[A-Z][A-Za-z]\w*|_) *\.[ \t]+\[?[A-Z]\w*\]?[ \t]+::=.*;/m]],
  },
  {
    name: 'a tree-sitter grammar',
    signs: [
      [/(?:module\.exports *=|export default) *grammar\(/],
      [/^\s*\{\s*"/, /"rules"\s*:\s*\{/, /"type"\s*:\s*"[A-Z_]+"/],
    ],
  },
  { name: 'a TatSu grammar', fileName: /\.tatsu$/i, signs: [[/^\ufeff?@@\w+ *::/m]] },
  { name: 'a GOLD grammar', signs: [[/^[ \t]*"Start Symbol"[ \t]*=/im]] },
  { name: 'a JavaCC grammar', fileName: /\.jjt?$/i, signs: [[/^PARSER_BEGIN *\(/m]] },
  {
    name: 'a Coco/R grammar',
    fileName: /\.atg$/i,
    signs: [
      [/^COMPILER \w+/m, /^PRODUCTIONS\b/m],
      [/\(\.\s?\w[^\r\n]{0,200};\s?\.\)/, /^\w+(?:<[^\r\n]{1,80}>)?\s*=/m],
    ],
  },
  {
    name: 'a feature grammar for NLTK',
    fileName: /\.fcfg$/i,
    signs: [[/^\w+\[[^\]\r\n]{0,200}\w ?= ?[^\r\n]{1,200}\] +-> /m]],
  },
  { name: 'a Grammar-Kit grammar', signs: [[/^[ \t]*parserClass ?= ?"/m, /::=/]] },
  { name: 'an Erlang yecc grammar', fileName: /\.yrl$/i, signs: [[/^Rootsymbol +\S+\./m, /->.*:/]] },
  { name: 'a LALRPOP grammar', fileName: /\.lalrpop$/i, signs: [] },
  {
    name: 'a nearley grammar',
    fileName: /\.ne$/i,
    signs: [[/\{%[^]{1,999}?%\}/, /^\w+\s+->/m], [/^\w+\s+->.*[\w)\]]:[*+?](?:\s|$)/m]],
  },
];

/** Every sign has one of these, and the rules of a textbook seldom have, so most files are spared the signs. */
const MAY_BE_FOREIGN =
  /[:=@{←]|<-|%(?:[cghip]|t[eoy])|(?:Package|PARSER_BEGIN|COMPILER|class)|grammar(?:\(| \w+ ?;)/m;

/** The one message for a file of a tool that is not read. */
export function recogniseForeignFormat(text: string, fileName: string): Problem | undefined {
  const mayBeForeign = MAY_BE_FOREIGN.test(text);
  for (const format of FORMATS) {
    const row = mayBeForeign
      ? format.signs.find((signs) => signs.every((sign) => sign.test(text)))
      : undefined;
    if (!row && !format.fileName?.test(fileName)) continue;
    const match = row?.[0].exec(text);
    const start = match?.index ?? 0;
    return {
      code: 'foreign-format',
      severity: 'information',
      message: `This is ${format.name}, which Lookahead does not analyse. It reads rules such as E -> E + T | T, and the files of Bison, Menhir, CUP, Lemon, Happy and Jison.`,
      span: { start, end: start + (match?.[0].length ?? 0) },
    };
  }
  return undefined;
}
