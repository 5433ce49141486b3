import { bodyAt } from '../binding/bodies';
import type { FileModel } from '../symbols/file-model';
import type { FoundUse } from './screened-uses';

/** A name in a body, or the keyword of a query's clause, which is not bound yet. */
export type FoundName = Pick<FoundUse, 'body' | 'token'>;

/** The identifier at an offset, if a body that parses has one there. */
export function nameAt(file: FileModel, offset: number): FoundName[] {
  const body = bodyAt(file, offset);
  const token = body?.nodeAt(offset);
  return body && token?.type === 'identifier' ? [{ body, token }] : [];
}

export function withUse({ body, token }: FoundName): FoundUse {
  return { body, token, use: body.useOf(token) };
}
