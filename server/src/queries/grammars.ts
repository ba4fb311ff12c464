import * as v from 'valibot';
import { showProduction } from '../core/grammar/show';
import { allGrammars, grammarAt } from '../document/document';
import { lineFinder } from '../text/line-finder';
import { index, nothing, textQuery } from './query';

const LONGEST_RULE = 40;

export const grammarQueries = {
  /** The grammars of a document that holds several, in the order of the text. */
  grammars: textQuery(nothing, (document) => {
    if (!document.others) return [];
    const find = lineFinder(document.reading.text);
    return allGrammars(document)
      .map((each) => {
        const { reading, analysis } = each;
        const offset = reading.rules.at(0)?.head.span.start ?? reading.embedding?.places[0].start ?? 0;
        const rule = analysis && reading.productions.length > 0 ? showProduction(analysis.grammar, 1) : '';
        const shown = rule.length > LONGEST_RULE ? `${rule.slice(0, LONGEST_RULE - 1)}…` : rule;
        return { offset, line: find(offset).line, rule: shown, isChosen: each === document };
      })
      .sort((a, b) => a.offset - b.offset);
  }),

  /**
   * The index of the grammar at an offset, if it is not the chosen one. This alone of the queries has an effect:
   * the server makes that grammar the one that all the others are about.
   */
  chooseGrammar: textQuery(v.object({ offset: index }), (document, { offset }) => {
    const found = grammarAt(document, offset);
    return found === document ? null : (found.reading.embedding?.index ?? null);
  }),
};
