import type { ClassId } from '../../../server/src/core/methods/common/classes';
import type { QueryResult } from '../../../server/src/protocol';
import { type Asked, useQuery } from './use-query';

type ListedCause = QueryResult<'causes'>['causes'][number];

interface CauseDetail {
  asked: Asked<QueryResult<'causeDetail'>>;
  title: string;
  summary: string;
}

/** The whole search can know more than the first look that a list is made from, so its words replace those. */
export function useCauseDetail(method: ClassId, cause: ListedCause, isWanted = true): CauseDetail {
  const asked = useQuery('causeDetail', isWanted ? { method, cell: cause.cell } : undefined);
  const { title, summary } = (asked.outdated ? undefined : asked.data) ?? cause;
  return { asked, title, summary };
}
