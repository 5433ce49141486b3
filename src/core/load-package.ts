import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { packageRoot } from './package-root';

let realRequire: NodeJS.Require | undefined;

/** Node's own loader, past the bundler's and the test runner's: a native addon must be set up once a thread. */
export function nodeRequire(): NodeJS.Require {
  return (realRequire ??= (runInThisContext('process') as NodeJS.Process)
    .getBuiltinModule('module')
    .createRequire(join(packageRoot(), 'package.json')));
}

/** Loads a dependency when it is first needed, since most runs need none of them. */
export function loadPackage<T>(name: string): T {
  return nodeRequire()(name) as T;
}
