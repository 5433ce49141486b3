import { unknown, type Truth } from './value';

/** Stands for the folder that MSBuild is installed in. Its files are never read; `sdk.ts` models what they do. */
export const TOOLS_FOLDER = '/<msbuild>';

export function isToolsPath(path: string): boolean {
  return path.includes(TOOLS_FOLDER);
}

/** Which of the two files that every old-style C# project imports this is, if any. */
export function toolsFileRole(path: string): 'props' | 'targets' | undefined {
  if (/[\\/]Microsoft\.Common\.props$/i.test(path)) return 'props';
  return /[\\/.](CSharp|Microsoft\.Common)\.targets$/i.test(path) ? 'targets' : undefined;
}

export function toolsFileExists(path: string): Truth {
  return toolsFileRole(path) !== undefined || unknown(`whether ${path.split(/[\\/]/).at(-1)} is installed`);
}
