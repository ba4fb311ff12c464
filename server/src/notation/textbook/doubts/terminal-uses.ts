import type { TextbookContext } from '../passes/context';
import type { RawProduction } from '../passes/productions';
import type { Lexeme } from '../scan/tokens';

/** A terminal with every place where a rule uses it. */
export interface UsedTerminal {
  /** Its first use. */
  token: Lexeme;
  uses: { token: Lexeme; draft: RawProduction }[];
  /** It is quoted somewhere, or declared, so it is a terminal on purpose. */
  isSettled: boolean;
}

export function usedTerminals(
  context: TextbookContext,
  drafts: readonly RawProduction[],
  ignored: ReadonlySet<Lexeme>,
): UsedTerminal[] {
  const terminals = new Map<string, UsedTerminal>();
  const heads = new Set([...context.heads.keys()].map((name) => name.toLowerCase()));
  for (const draft of drafts) {
    for (const token of draft.symbols) {
      if (context.isNonterminal(token) || ignored.has(token)) continue;
      // A quoted "id" says nothing about <id>, nor a quoted "type" about a bare one, where Type heads a rule.
      const isApart =
        token.kind === 'angle' || (token.kind === 'word' && heads.has(token.name.toLowerCase()));
      const key = isApart ? `<${token.kind} ${token.name}>` : token.name;
      const terminal = terminals.get(key) ?? { token, uses: [], isSettled: false };
      terminals.set(key, terminal);
      terminal.uses.push({ token, draft });
      terminal.isSettled ||= !context.isUnsettled(token);
    }
  }
  return [...terminals.values()];
}
