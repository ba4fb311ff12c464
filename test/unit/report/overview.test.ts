import assert from 'node:assert/strict';
import { verdictOf } from '../../../server/src/core/methods/registry';
import { railroadsSvg } from '../../../server/src/report/formats/railroad';
import { cursorView } from '../../../server/src/report/views/cursor';
import { entryMeaning } from '../../../server/src/report/views/entry-meaning';
import { railroads } from '../../../server/src/report/views/railroad';
import { INCLUSIONS, zonesOf } from '../../../webview/src/tabs/overview/inclusion';
import { analysisOf, documentOf } from '../../support/grammars';
import { hasTwoTrees, languageOf } from '../../support/naive';
import { definitionOf, forAll, randomGrammars } from '../../support/random';

const EXPRESSIONS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n';

describe('The diagram of the classes', () => {
  it('has a place for every grammar', () => {
    const places = new Set();
    forAll(randomGrammars({ length: 3 }), (definition) => {
      const analysis = analysisOf(definition);
      const isIn = (id) =>
        id === 'unambiguous' ? !hasTwoTrees(definition, 4) : verdictOf(analysis, id).member;
      for (const { rings, band } of INCLUSIONS) {
        const inside = rings.map(isIn);
        const [zone] = zonesOf(inside);
        assert.deepEqual(
          inside,
          rings.map((_, ring) => ring >= zone),
        );
        assert.ok(!isIn(band.id) || zone <= band.within);
        places.add(`${rings[zone]} ${isIn(band.id)}`);
      }
    });
    assert.ok(places.size >= 9, [...places].join());
  });

  it('spans the zones that are not decided', () => {
    assert.deepEqual(zonesOf([false, undefined, undefined, true]), [1, 3]);
    assert.deepEqual(zonesOf([false, undefined]), [1, 2]);
  });
});

describe('Railroad diagrams', () => {
  /** The grammar that the diagrams spell, with a new nonterminal for each choice and loop. */
  function spelledBy(document) {
    const { names } = document.analysis.grammar;
    const productions = [];
    let count = 0;
    const symbolsOf = (track) => {
      if (track.kind === 'symbol') return [names[track.symbol]];
      if (track.kind === 'sequence') return track.parts.flatMap(symbolsOf);
      const name = `#${count++}`;
      const body = track.kind === 'loop' && symbolsOf(track.body);
      for (const rhs of body ? [body, [name, ...body]] : track.parts.map(symbolsOf))
        productions.push([name, rhs]);
      return [name];
    };
    const rules = railroads(document).flatMap(({ head, alternatives }) =>
      alternatives.map((track) => [names[head], symbolsOf(track)]),
    );
    return definitionOf([...rules, ...productions]);
  }

  for (const [text, heads, fileName] of [
    [EXPRESSIONS, 'E T F'],
    ["S ::= 'a' { ',' ( 'b' | T ) } [ 'c' ]\nT ::= 'd'+ | ( 'a' S )*", 'S T'],
    ['%token A B\n%%\ns: A { x(); } B | s A ;', 's', 'g.y'],
    ['%token A B C\n%start <unit> s\n%%\ns: separated_list(C, A) B+ C? { () }', undefined, 'g.mly'],
  ]) {
    it(`spell the language of ${JSON.stringify(text)}`, () => {
      const document = documentOf(text, { fileName });
      const { definition, names } = document.analysis.grammar;
      assert.deepEqual([...languageOf(spelledBy(document), 5)].sort(), [...languageOf(definition, 5)].sort());
      if (heads)
        assert.equal(
          railroads(document)
            .map(({ head }) => names[head])
            .join(' '),
          heads,
        );
    });
  }

  it('keep markup in a symbol as text, and say what a huge rule leaves out', () => {
    const many = Array.from({ length: 1002 }, (_, index) => `t${index}`).join(' | ');
    const document = documentOf(`S -> '<script>&' T\nT -> ${many}`);
    const svg = railroadsSvg(document.analysis.grammar, railroads(document)).join('\n');
    assert.doesNotMatch(svg, /<script|&(?!#\d+;)/);
    assert.match(svg, /&#60;script>&#38;/);
    assert.match(svg, /and 2 more alternatives/);
  });
});

describe('What is pointed at', () => {
  it('is an alternative, a whole rule or nothing, for the cursor', () => {
    const text = `${EXPRESSIONS}// the end`;
    const at = (part) => cursorView(documentOf(text), text.indexOf(part));
    assert.deepEqual(at('* F'), { productions: [3], head: 'T', symbol: '*' });
    assert.deepEqual(at('id'), { productions: [6], head: 'F', symbol: 'id' });
    assert.deepEqual(at('T ->').productions, [3, 4]);
    assert.deepEqual(at('end').productions, []);
  });

  it('is the state or the production of the textbook, for an entry', () => {
    const meaning = (method, entry) => entryMeaning(analysisOf(EXPRESSIONS), method, entry);
    assert.deepEqual(meaning('slr', 's7'), { title: 'Shift, and go to state 7', lines: ['T → T * • F'] });
    assert.deepEqual(meaning('slr', '2'), { title: 'Go to state 2', lines: ['E → T •', 'T → T • * F'] });
    assert.deepEqual(meaning('slr', 'r2'), { title: 'Reduce by production 2', lines: ['E → T'] });
    assert.deepEqual(meaning('ll1', '6'), { title: 'Expand by production 6', lines: ['F → id'] });
    for (const gone of ['s12', 'r7', '<']) assert.equal(meaning('slr', gone), null);
  });
});
