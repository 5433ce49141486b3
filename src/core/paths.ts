import { dirname, resolve, sep } from 'node:path';

/** Much faster than `path.join`, for a folder that is already normalized. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** True for the folder itself too. */
export function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path[folder.length] === sep || path === folder || folder.endsWith(sep));
}

/** The folder, then each of its parents. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let parent = dirname(folder); parent !== folders.at(-1); parent = dirname(parent)) folders.push(parent);
  return folders;
}

/** Resolves a path from a project file, where either slash separates folders. */
export function resolveWritten(folder: string, written: string): string {
  return resolve(folder, written.replaceAll('\\', '/'));
}

/** A path below `folder`, as git and globs write it. */
export function slashedBelow(folder: string, path: string): string {
  const rest = path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1);
  return sep === '/' ? rest : rest.replaceAll(sep, '/');
}

export function isCSharpFile(path: string): boolean {
  return /\.cs$/i.test(path);
}

export function commonFolder(folders: readonly string[]): string {
  const candidates = ancestorsOf(folders[0]!);
  return candidates.find((candidate) => folders.every((folder) => isInside(folder, candidate))) ?? folders[0]!;
}

/** Writes the start of a Windows path one way: `c:\` and `\\?\C:\` are `C:\`. */
export function withPlainDrive(path: string): string {
  return path.replace(/^(?:\\\\[?.]\\)?([a-z]:\\)/i, (_, drive: string) => drive.toUpperCase());
}
