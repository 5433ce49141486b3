import { type Memo, remember, unfinished } from '../core/reads';
import type { UsingDirective } from '../core/using-directive';
import type { Meaning, Scope } from './scope';
import { type NamedType, UNKNOWN } from './types';

/** What the using directives of one level bring in. */
export class Imports {
  readonly namespaces = new Set<string>();
  readonly staticTypes: NamedType[] = [];
  /** A directive names something that ecslint cannot see, such as a namespace of an unrestored package. */
  readonly hasUnknown: boolean = false;
  readonly hasUnknownStatic: boolean = false;
  private readonly aliasTargets = new Map<string, string>();
  private readonly aliases = new Map<string, Memo<Meaning>>();

  /** `scope` is the level without these directives, since they do not apply to each other. */
  constructor(
    usings: readonly UsingDirective[],
    private readonly scope: Scope,
  ) {
    for (const { target, alias, isStatic } of usings) {
      if (alias !== undefined) {
        this.aliasTargets.set(alias, target);
        continue;
      }
      const meaning = scope.resolveMeaning(target);
      if (meaning.kind === 'namespace') this.namespaces.add(meaning.name);
      else if (meaning.kind === 'named' && isStatic) this.staticTypes.push(meaning);
      else {
        this.hasUnknown = true;
        if (isStatic) this.hasUnknownStatic = true;
      }
    }
  }

  alias(name: string): Meaning | undefined {
    const target = this.aliasTargets.get(name);
    if (target === undefined) return undefined;
    return remember(this.aliases, name, () => {
      // An alias can come back to itself through a base list.
      this.aliases.set(name, unfinished(UNKNOWN));
      return this.scope.resolveMeaning(target);
    });
  }
}
