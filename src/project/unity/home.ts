import { dirname, join } from 'node:path';
import { distinct } from '../../core/collections';
import type { Disk } from '../files/disk';
import { asObject, asString, type JsonObject, parseJson, readOptionalText } from '../files/text';
import { parseSymbols } from '../model/preprocessor-symbols';
import { parseVersion } from './versions';

/** The Unity project that scripts lie in or, without one, their package or their folder of assets. */
export interface UnityHome {
  readonly folder: string;
  /** Of a project. */
  readonly editorVersion?: readonly number[];
  /** The editor that a package needs at least. */
  readonly oldestEditor?: readonly number[];
  /** The installed packages' versions, when they are known. */
  readonly packages?: ReadonlyMap<string, string>;
  /** Those that the player settings define for some platform. */
  readonly playerSymbols: readonly string[];
}

export function projectHome(folder: string): UnityHome {
  const setting = (name: string): string => readOptionalText(join(folder, 'ProjectSettings', name)) ?? '';
  const locked = optionalJson(join(folder, 'Packages', 'packages-lock.json'))?.dependencies;
  const versions = Object.entries(asObject(locked)).map(
    ([name, entry]) => [name, asString(asObject(entry).version) ?? ''] as const,
  );
  const lines = /^ {2}scriptingDefineSymbols:.*((?:\r?\n {4}.*)*)/m.exec(setting('ProjectSettings.asset'))?.[1] ?? '';
  return {
    folder,
    editorVersion: parseVersion(/m_EditorVersion:(.*)/.exec(setting('ProjectVersion.txt'))?.[1]),
    packages: versions.length > 0 ? new Map(versions) : undefined,
    playerSymbols: distinct(parseSymbols(lines.replace(/^.*?:/gm, ''))),
  };
}

/** The Unity package that holds a folder. npm's packages have a manifest of the same name. */
export function packageHome(folder: string, disk: Disk): UnityHome | undefined {
  const manifest = disk.findAbove(folder, 'package.json');
  if (manifest === undefined) return undefined;
  const oldestEditor = parseVersion(asString(optionalJson(manifest)?.unity));
  if (!oldestEditor && !disk.kindOf(`${manifest}.meta`)) return undefined;
  return { folder: dirname(manifest), oldestEditor, playerSymbols: [] };
}

function optionalJson(path: string): JsonObject | undefined {
  try {
    return parseJson(readOptionalText(path) ?? '{}');
  } catch {
    return undefined;
  }
}
