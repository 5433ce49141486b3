import type { UserPaths } from '../project/user-paths';
import type { Arguments } from './arguments';
import { FLAGS } from './flags';

/** Expands the wildcards in the paths, and spells those and each flag's file or folder as the disk does. */
export function withPathsOnDisk({ paths: written, flags }: Arguments, userPaths: UserPaths): Arguments {
  const { paths, hasPatterns } = userPaths.expand(written);
  const spelled = Object.entries(flags).flatMap(([name, value]) => {
    const takesPath = ['FILE', 'FOLDER'].includes(FLAGS.get(name)?.value ?? '');
    return takesPath && typeof value === 'string' ? [[name, userPaths.spell(value)] as const] : [];
  });
  return { paths, flags: { 'allow-empty': hasPatterns, ...flags, ...Object.fromEntries(spelled) } };
}
