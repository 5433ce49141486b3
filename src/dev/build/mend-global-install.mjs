// Works around a fault of npm 10 and 11 in `npm install -g git+...`.
//
// To prepare a git dependency, npm runs a second `npm install` in a temporary clone. That one inherits `--global`, so it
// moves aside the folder that the first is filling and puts a link to the clone in its place. The clone is then deleted,
// and the installation with it.
import {
  cpSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  unlinkSync,
} from 'node:fs';
import { join } from 'node:path';

/**
 * Puts the real folder back. Does nothing in any other kind of install, `npm link` and `npm install -g .` included.
 * `wholeModules` is another `node_modules` with the same dependencies.
 */
export function mendGlobalInstall(clone, name, wholeModules) {
  const { _PACOTE_NO_PREPARE_: isInnerInstall, npm_config_global_prefix: prefix } = process.env;
  if (!isInnerInstall || !prefix) return;
  const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(modules, name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(clone)) return;
  const movedAside = readdirSync(modules).find((entry) => new RegExp(`^\\.${name}-\\w{8}$`).test(entry));
  if (movedAside === undefined) return;

  unlinkSync(installed);
  renameSync(join(modules, movedAside), installed);
  // The first install has gone on unpacking dependencies, through the link.
  const strays = join(clone, 'node_modules');
  if (existsSync(strays)) cpSync(strays, join(installed, 'node_modules'), { recursive: true });
  refill(join(installed, 'node_modules'), wholeModules);
}

/** What npm unpacked between the move and the link went nowhere, so packages may lack files. */
function refill(modules, wholeModules) {
  if (!existsSync(modules)) return;
  for (const entry of readdirSync(modules).filter((each) => !each.startsWith('.'))) {
    const [damaged, whole] = [join(modules, entry), join(wholeModules, entry)];
    if (!existsSync(whole)) continue;
    if (entry.startsWith('@')) refill(damaged, whole);
    else if ([undefined, versionIn(whole)].includes(versionIn(damaged))) {
      cpSync(whole, damaged, { recursive: true, force: false, verbatimSymlinks: true });
    }
  }
}

function versionIn(folder) {
  const manifest = join(folder, 'package.json');
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
}
