import { LimitError } from '../../core/util/limit';
import type { TreeView } from '../views/tree';
import { type LatexPart, latexText } from './latex-text';

/** TeX knows no length over 16,383 points. A level takes about 30, and a column of a label up to 21. */
const MOST_LEVELS = 200;
const MOST_COLUMNS = 750;

/** A strip for each subtree, as in the panel. Forest's own tight packing takes minutes on a deep tree. */
const PACKING = '\\forestset{default preamble={for tree={fit=band}}}';

/** One tree, which shrinks to fit the page. */
export function latexForest({ nodes, levels, width }: TreeView): LatexPart {
  if (levels > MOST_LEVELS || width > MOST_COLUMNS)
    throw new LimitError('the tree is too large for LaTeX. Export it as SVG, or try a shorter sentence');
  const lines = nodes.map(({ label, level }, index) => {
    const closed = level - (nodes.at(index + 1)?.level ?? 0) + 1;
    // The braces keep commas, brackets and equals signs from being forest's own.
    return `${'  '.repeat(level)}[{${latexText(label)}}${']'.repeat(closed)}`;
  });
  return {
    packages: 'amssymb,graphicx,forest',
    settings: [PACKING],
    body: [
      '\\resizebox*{!}{\\ifdim\\totalheight>.95\\textheight.95\\textheight\\else\\totalheight\\fi}{%',
      '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
      '\\begin{forest}',
      ...lines,
      '\\end{forest}}}',
    ],
  };
}
