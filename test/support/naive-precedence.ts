// The precedence relations by their definitions. They share no code with the product.
import { closure, tableFrom, usefulProductions } from './naive';

export function hasConflict(table) {
  return Object.values(table).some((row) => Object.values(row).some((cell) => cell.length > 1));
}

/** The simple and the weak matrix with their verdicts, for a grammar without empty productions. */
export function naivePrecedence(definition) {
  const productions = usefulProductions(definition);
  const first = closure(definition, productions, (rhs) => rhs.slice(0, 1));
  const last = closure(definition, productions, (rhs) => rhs.slice(-1));
  const relations = (x, y) => [
    ...[...(first.get(y) ?? [])].map((b) => [x, b, '<']),
    ...[...(last.get(x) ?? [])].flatMap((a) => [...(first.get(y) ?? [y])].map((b) => [a, b, '>'])),
  ];
  const matrix = (equal) =>
    tableFrom([
      ...relations('$', definition.start),
      ...relations(definition.start, '$'),
      ...productions.flatMap(({ rhs }) =>
        rhs.slice(1).flatMap((y, i) => [[rhs[i], y, equal], ...relations(rhs[i], y)]),
      ),
    ]);
  const [simple, weak] = [matrix('='), matrix('<')];
  const alone = closure(definition, productions, (rhs) => (rhs.length === 1 ? rhs : []));
  const cyclic = [...alone].some(([name, reached]) => reached.has(name));
  const sound = !cyclic && new Set(productions.map(({ rhs }) => rhs.join(' '))).size === productions.length;
  const nested = productions.some((long) =>
    productions.some(
      ({ lhs, rhs }) =>
        long.rhs.join(' ').endsWith(` ${rhs.join(' ')}`) &&
        weak[long.rhs.at(-rhs.length - 1)]?.[lhs]?.includes('<'),
    ),
  );
  return {
    simple: { table: simple, member: sound && !hasConflict(simple) },
    weak: { table: weak, member: sound && !hasConflict(weak) && !nested },
  };
}

/** For a grammar in operator form. */
export function naiveOperatorMatrix(definition) {
  const isHead = (symbol) => definition.nonterminals.some(({ name }) => name === symbol);
  const productions = usefulProductions(definition);
  const outer = (rhs) => rhs.slice(0, isHead(rhs[0]) ? 2 : 1);
  const leading = closure(definition, productions, outer);
  const trailing = closure(definition, productions, (rhs) => outer(rhs.toReversed()));
  const terminalsOf = (set = []) => [...set].filter((symbol) => !isHead(symbol));
  const triples = [['$', definition.start, '$'], ...productions.map(({ rhs }) => rhs)].flatMap((rhs) =>
    rhs.slice(1).flatMap((y, i) => {
      if (isHead(rhs[i])) return terminalsOf(trailing.get(rhs[i])).map((a) => [a, y, '>']);
      const peer = isHead(y) ? rhs[i + 2] : y;
      const equal = peer && peer !== '$' ? [[rhs[i], peer, '=']] : [];
      return [...equal, ...terminalsOf(leading.get(y)).map((b) => [rhs[i], b, '<'])];
    }),
  );
  return tableFrom(triples);
}
