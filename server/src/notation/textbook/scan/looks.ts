import { type Lexeme, textOf } from './tokens';

/** Text shows what it is in its first characters, and the patterns would be slow on more. */
const MAX_TOKENS = 60;
const MAX_LENGTH = 300;

/** A repeated class, escape or dot, or a group that only regular expressions have. */
const REGEX =
  /(?:\[\^|\[[^\]]{0,80}(?:a(?:-|\.+)[f-z]|A(?:-|\.+)[F-Z]|[01](?:-|\.+)9))[^\]]{0,80}\][*+{]|\\[dwsS][*+{]|(?:^|[^\w.>])\.[*+]|\(\?[:!=]/;
/** Rules put no dot, `$` or `=` so tight among their names. */
const CODE = /\w\w\.[a-z_]\w*(?:\(| ?[-+:]?= )|\$\$ ?=|\$\d\b|\bnew \w+\(/;
/** A whole line of code may also declare, assign, call, or open or close a block. */
const CODE_LINE =
  /^(?:import|package|public|private|def|void|return) |^\w+(?: \w+)? ?[-+:]?= ?[^|]+;$|^\w\w+\([^()]*\):?$|\w\w\([^()]*\);|\) ?\{$|^\}[\]);]*$/;

function beginning(tokens: readonly Lexeme[]): string {
  return textOf(tokens.slice(0, MAX_TOKENS)).slice(0, MAX_LENGTH);
}

/** The same, without what is quoted on purpose. */
function bareBeginning(tokens: readonly Lexeme[]): string {
  return beginning(
    tokens
      .slice(0, MAX_TOKENS)
      .map((token, at) =>
        token.kind === 'quoted' && token.gap && tokens.at(at + 1)?.gap !== false
          ? { ...token, text: '""' }
          : token,
      ),
  );
}

export function looksLikeRegex(tokens: readonly Lexeme[]): boolean {
  return REGEX.test(bareBeginning(tokens));
}

export function looksLikeCode(tokens: readonly Lexeme[]): boolean {
  return CODE.test(bareBeginning(tokens));
}

export function looksLikeCodeLine(tokens: readonly Lexeme[]): boolean {
  return looksLikeCode(tokens) || CODE_LINE.test(beginning(tokens));
}
