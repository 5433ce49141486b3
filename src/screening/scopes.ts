import type { FileModel } from '../symbols/file-model';
import type { Scope } from '../symbols/scope';

export function scopesWithCode(file: FileModel): Scope[] {
  const { root, topLevelStatements } = file.unit.declarations;
  const scopes: Scope[] = [];
  file.scopes.forEach((scope, declaration) => {
    if (declaration.types.length > 0 || (declaration === root && topLevelStatements)) scopes.push(scope);
  });
  return scopes;
}
