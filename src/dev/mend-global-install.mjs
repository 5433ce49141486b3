// Works around a fault of npm 10 and 11 in `npm install -g git+...`.
//
// To prepare a git dependency, npm runs a second `npm install` in a temporary clone. That one inherits `--global`, so it
// moves aside the folder that the first is filling and puts a link to the clone in its place. The clone is then deleted,
// and the installation with it.
import { cpSync, existsSync, lstatSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Puts the real folder back. Does nothing in any other kind of install, `npm link` and `npm install -g .` included. */
export function mendGlobalInstall(clone, name) {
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
}
