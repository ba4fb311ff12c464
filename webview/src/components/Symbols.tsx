import type { ComponentChildren, JSX } from 'preact';
import { useReading } from '../hooks/use-reading';

const LONGEST_LABEL = 120;
/** Besides blanks, an item's lookaheads and a set's members stand between these. */
const BEFORE_SYMBOL = /[\s/[]/;
const AFTER_SYMBOL = /[\s/,\]]/;

/** The class that gives a symbol's label its colour; empty for any other text. */
export function useSymbolClass(): (label: string) => string {
  const { symbolKinds } = useReading();
  return (label) => symbolKinds.get(label) ?? '';
}

/** A production, an item or a string of symbols, with the editor's colours. A label may itself hold blanks. */
export function Symbols({ text }: { text: string }): JSX.Element {
  const { symbolKinds } = useReading();
  const longestAt = (start: number): string | undefined => {
    for (let end = Math.min(text.length, start + LONGEST_LABEL); end > start; end--) {
      const isBoundary = end === text.length || AFTER_SYMBOL.test(text[end]);
      if (isBoundary && symbolKinds.has(text.slice(start, end))) return text.slice(start, end);
    }
    return undefined;
  };
  const parts: ComponentChildren[] = [];
  let plainFrom = 0;
  for (let at = 0; at < text.length; at++) {
    const label = at === 0 || BEFORE_SYMBOL.test(text[at - 1]) ? longestAt(at) : undefined;
    if (label === undefined) continue;
    parts.push(text.slice(plainFrom, at), <span class={symbolKinds.get(label)}>{label}</span>);
    plainFrom = at + label.length;
    at = plainFrom;
  }
  return <>{[...parts, text.slice(plainFrom)]}</>;
}

/** A member of a set: one symbol, or a string of them. */
export function SymbolChip({ label }: { label: string }): JSX.Element {
  const kind = useSymbolClass()(label);
  return <span class={`symbol ${kind}`}>{kind === '' ? <Symbols text={label} /> : label}</span>;
}
