import assert from 'node:assert/strict';
import { verdictOf } from '../../server/src/core/methods/registry';
import { analysisOf } from './grammars';
import { traceOf } from './traces';

/** A sentence for each production: the shortest, but for one use of it. */
function sentencesOf({ start, productions }) {
  const shortest = new Map();
  const yieldOf = (symbols) => symbols.flatMap((each) => shortest.get(each) ?? each);
  const isKnown = (symbol) => shortest.has(symbol) || productions.every(({ lhs }) => lhs !== symbol);
  const around = new Map([[start, [[], []]]]);
  for (let rounds = productions.length; rounds > 0; rounds--)
    for (const { lhs, rhs } of productions)
      if (!shortest.has(lhs) && rhs.every(isKnown)) shortest.set(lhs, yieldOf(rhs));
  const sentences = [];
  for (const [head, [before, after]] of around)
    for (const { rhs } of productions.filter(({ lhs }) => lhs === head)) {
      sentences.push([...before, ...yieldOf(rhs), ...after].join(' '));
      rhs.forEach((symbol, at) => {
        if (!around.has(symbol))
          around.set(symbol, [
            [...before, ...yieldOf(rhs.slice(0, at))],
            [...yieldOf(rhs.slice(at + 1)), ...after],
          ]);
      });
    }
  return sentences;
}

/** The rewritten grammar is in the class, and each grammar's parser accepts the other's sentences. */
export function assertParsesAlike(givenText, rewrittenText, id) {
  const [given, result] = [givenText, rewrittenText].map((each) => analysisOf(each));
  assert.equal(verdictOf(result, id).member, true);
  for (const sentence of sentencesOf(given.grammar.definition))
    assert.equal(traceOf(result, id, sentence).verdict, 'accepted', sentence);
  for (const sentence of sentencesOf(result.grammar.definition))
    assert.equal(traceOf(given, 'earley', sentence).verdict, 'accepted', sentence);
}
