import { screenedQueries } from '../screening/query-screen';
import type { FoundUse } from '../screening/screened-uses';
import type { FileModel } from '../symbols/file-model';
import { queryCallsOf } from './query-calls';

/** The clauses in a file whose call is ambiguous (CS1940). */
export function ambiguousQueryCalls(file: FileModel): FoundUse[] {
  return screenedQueries(file).flatMap((body) =>
    body.root
      .descendants('query_expression')
      .flatMap((query) => queryCallsOf(query, body))
      .filter(({ use }) => use.verdict === 'ambiguous')
      .map((call) => ({ ...call, body, isImplicit: true })),
  );
}
