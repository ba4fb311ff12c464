import * as v from 'valibot';
import { railroadSvg } from '../report/formats/railroad';
import { railroads } from '../report/views/railroad';
import { index, indexRange, indicesIn, query } from './query';

const MOST_PARTS_IN_PANEL = 40;

export const railroadQueries = {
  railroads: query(v.object({ range: indexRange }), (document, { range }) => {
    const { grammar } = document.analysis;
    const all = railroads(document);
    return {
      count: all.length,
      diagrams: indicesIn(range, all.length).map((position) => {
        const { head } = all[position];
        return {
          position,
          name: grammar.names[head],
          label: grammar.labels[head],
          productions: grammar.productionsOf[head].slice(0, MOST_PARTS_IN_PANEL),
          svg: railroadSvg(grammar, all[position], MOST_PARTS_IN_PANEL),
        };
      }),
    };
  }),

  /** The position of a nonterminal's diagram, or -1. It is given by its name or its number. */
  railroadPosition: query(v.object({ head: v.union([v.string(), index]) }), (document, { head }) => {
    const symbol = typeof head === 'string' ? document.analysis.grammar.find(head) : head;
    return railroads(document).findIndex((each) => each.head === symbol);
  }),
};
