// Keeps two parties of a message from reading alike.
import { basename, dirname, extname } from 'node:path';
import { distinct, groupBy } from '../core/collections';
import { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';

/** A longer name for one of several parties that share `name`. */
export type Detail<T> = (party: T, name: string, namesakes: readonly T[]) => string;

/** Names the parties of a message. Those that read alike get each detail, in turn, that makes a difference. */
export function tellApart<T>(
  parties: readonly T[],
  nameOf: (party: T) => string,
  details: readonly Detail<T>[],
): (party: T) => string {
  const names = new Map(parties.map((party) => [party, nameOf(party)]));
  const current = (party: T): string => names.get(party) ?? nameOf(party);
  for (const detail of details) {
    for (const [name, namesakes] of groupBy(names.keys(), current)) {
      if (namesakes.length < 2) continue;
      const longer = new Map(namesakes.map((party) => [party, detail(party, name, namesakes)]));
      if (distinct(longer.values()).length > 1) for (const [party, each] of longer) names.set(party, each);
    }
  }
  return current;
}

/** Where a party's type is declared: its project or assembly, the project's folder, its framework, its file. */
export function homeDetails<T>(typeOf: (party: T) => TypeSymbol): Detail<T>[] {
  const aside =
    (describe: (type: TypeSymbol) => string | undefined): Detail<T> =>
    (party, name) => {
      const text = describe(typeOf(party));
      return text === undefined ? name : `${name} (${text})`;
    };
  const compilationOf = ({ assembly }: TypeSymbol): SourceAssembly['compilation'] | undefined =>
    assembly instanceof SourceAssembly ? assembly.compilation : undefined;
  const ofProject = (describe: (path: string) => string): Detail<T> =>
    aside((type) => {
      const path = compilationOf(type)?.projectPath;
      return path && describe(path);
    });
  return [
    aside(({ assembly }) => `in ${assembly.name}`),
    ofProject((path) => `project ${basename(path, extname(path))}`),
    ofProject((path) => `folder ${basename(dirname(path))}`),
    aside((type) => compilationOf(type)?.framework.name),
    aside(({ location }) => location && basename(location.path)),
  ];
}
