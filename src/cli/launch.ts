// What bin/ecslint.js runs. It stays small, because it is the one part that is compiled at every start.
import { join } from 'node:path';
import { loadBundle } from './compiled-bundle';
import type * as Cli from './start';
import { setV8Flags } from './v8-flags';

setV8Flags();
const cli = loadBundle<typeof Cli>(join(__dirname, 'cli.js'), require);
// Only a lint compiles the code that is worth keeping.
void cli.exports.start(cli.saveCache);
