import * as v from 'valibot';
import { TRANSFORMATION_NAMES, TRANSFORMATIONS } from '../core/transform';
import { actionsAt, resolveAction, workOut } from '../report/repairs';
import { ACTION_KINDS, transformationOffer } from '../report/repairs/offer';
import { transformationWorking } from '../report/repairs/working';
import { index, nothing, query, textQuery } from './query';

const span = v.object({ start: index, end: index });
const kind = v.picklist(ACTION_KINDS);

export const repairQueries = {
  codeActions: textQuery(
    v.object({ span, kinds: v.array(kind), isAutomatic: v.boolean(), canResolve: v.boolean() }),
    actionsAt,
    // The fixes of a conflict take a search, which must not hold up the next diagnostics.
    ({ kinds }) => (kinds.includes('quickfix') ? 'search' : 'quick'),
  ),

  transformations: query(nothing, ({ reading }) =>
    TRANSFORMATION_NAMES.filter((name) => name !== 'ebnf' || reading.style.ebnf).map((name) => ({
      name,
      title: TRANSFORMATIONS[name].title,
    })),
  ),

  transformationEdits: query(
    v.object({ name: v.picklist(TRANSFORMATION_NAMES) }),
    (document, { name }) => workOut(document, transformationOffer(document, name, TRANSFORMATIONS[name])),
    'search',
  ),

  transformationSteps: query(
    v.object({ name: v.picklist(TRANSFORMATION_NAMES) }),
    (document, { name }) => transformationWorking(document, name),
    'search',
  ),

  resolveAction: textQuery(
    v.object({ span, kind, id: v.string() }),
    (document, params) => resolveAction(document, params.span, params.kind, params.id),
    'search',
  ),
};
