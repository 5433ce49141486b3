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

const LEGACY_FRAMEWORKS: readonly (readonly [RegExp, string])[] = [
  [/Xamarin\.Android|MonoDroid/i, 'MonoAndroid'],
  [/Xamarin|MonoTouch/i, 'Xamarin'],
  [/Microsoft\.Portable/i, '.NETPortable'],
  [/Windows\.UI\.Xaml/i, 'UAP'],
  [/Silverlight|WindowsPhone/i, 'Silverlight'],
];

/** The framework that an old-style project's targets file implies, where that is not .NET Framework. */
export function legacyFrameworkOf(path: string): string | undefined {
  return LEGACY_FRAMEWORKS.find(([pattern]) => pattern.test(path))?.[1];
}
