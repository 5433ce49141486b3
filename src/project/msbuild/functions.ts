import { isAbsolute, posix, relative, sep } from 'node:path';
import { resolveWritten } from '../../core/paths';
import type { Disk } from '../files/disk';
import type { TargetFramework } from '../model/compilation';
import { canReference, compareVersions, parseFramework, platformOf } from '../model/framework';
import { integerOf, type Result } from './members';
import { regexIsMatch, regexMatch, regexReplace } from './regex';

export interface Surroundings {
  readonly disk: Disk;
  /** As `IsOSPlatform` names it, in lower case. */
  readonly system: string;
  readonly projectFolder: string;
  /** The folder of the file being evaluated. */
  readonly fileFolder: string;
}

/** Undefined is a call that cannot be evaluated. Parameters without a default are required. */
type StaticFunction = (this: Surroundings, ...args: string[]) => Result | undefined;

const IDENTIFIERS = {
  netcoreapp: '.NETCoreApp',
  netstandard: '.NETStandard',
  netframework: '.NETFramework',
  unknown: undefined,
};

export function frameworkIdentifier({ family }: TargetFramework): string | undefined {
  return IDENTIFIERS[family];
}

function looseVersion(text: string): number[] | undefined {
  return /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/i.exec(text.trim())?.[1]!.split('.').map(Number);
}

function versionTest(test: (order: number) => boolean): StaticFunction {
  return (a, b) => {
    const [left, right] = [looseVersion(a), looseVersion(b)];
    return left && right && test(compareVersions(left, right));
  };
}

function arithmetic(operate: (a: number, b: number) => number): StaticFunction {
  return (a, b) => {
    const result = Math.trunc(operate(integerOf(a) ?? NaN, integerOf(b) ?? NaN));
    return Number.isSafeInteger(result) ? result : undefined;
  };
}

function formatVersion(version: readonly number[], leastParts: string): string {
  const length = Math.max(Math.min(Number(leastParts), 4), version.findLastIndex((part) => part > 0) + 1);
  return Array.from({ length }, (_, index) => version[index] ?? 0).join('.');
}

function parseVersion(text: string): Result | undefined {
  if (!/^\d+(\.\d+){1,3}$/.test(text)) return undefined;
  const [major = 0, minor = 0, build = -1, revision = -1] = text.split('.').map(Number);
  return { major, minor, build, revision, tostring: text };
}

const slashed = (path: string): string => path.replaceAll('\\', '/');
const native = (path: string): string => slashed(path).replaceAll('/', sep);
const endsInSlash = (path: string): boolean => /[\\/]$/.test(path);
const withSlash = (path: string): string => (path === '' || endsInSlash(path) ? path : path + sep);
const fileName = (path: string): string => (endsInSlash(path) ? '' : posix.basename(slashed(path)));
const extension = (path: string): string => /\.[^.]+$/.exec(fileName(path))?.[0] ?? '';

function combine(...paths: string[]): string {
  return paths
    .map(native)
    .reduce((whole, path) => (isAbsolute(path) ? path : path && withSlash(whole) + path) || whole, '');
}

function fullPath(this: Surroundings, ...paths: string[]): string {
  const path = combine(...paths);
  const full = resolveWritten(this.projectFolder, path);
  return endsInSlash(path) ? withSlash(full) : full;
}

function fileAbove({ disk, projectFolder }: Surroundings, start: string, name: string): string {
  return disk.findAbove(resolveWritten(projectFolder, start), native(name)) ?? '';
}

function exists(kind: 'file' | 'folder'): StaticFunction {
  return function (path) {
    const found = path === '' ? undefined : this.disk.find(resolveWritten(this.projectFolder, path));
    return found !== undefined && this.disk.kindOf(found) === kind;
  };
}

function isSystem(this: Surroundings, name: string): boolean {
  return name.toLowerCase() === this.system;
}

const FUNCTIONS: Readonly<Record<string, StaticFunction>> = {
  'msbuild::add': arithmetic((a, b) => a + b),
  'msbuild::subtract': arithmetic((a, b) => a - b),
  'msbuild::multiply': arithmetic((a, b) => a * b),
  'msbuild::divide': arithmetic((a, b) => a / b),
  'msbuild::modulo': arithmetic((a, b) => a % b),
  'msbuild::escape': (text) => text,
  'msbuild::unescape': (text) => text.split(';'),
  'msbuild::valueordefault': (value, fallback) => value || fallback,
  'msbuild::versionequals': versionTest((order) => order === 0),
  'msbuild::versionnotequals': versionTest((order) => order !== 0),
  'msbuild::versiongreaterthan': versionTest((order) => order > 0),
  'msbuild::versiongreaterthanorequals': versionTest((order) => order >= 0),
  'msbuild::versionlessthan': versionTest((order) => order < 0),
  'msbuild::versionlessthanorequals': versionTest((order) => order <= 0),
  'msbuild::isosplatform': isSystem,
  'msbuild::isosunixlike'() {
    return this.system !== 'windows';
  },
  'system.operatingsystem::isosplatform': isSystem,
  'system.runtime.interopservices.runtimeinformation::isosplatform': isSystem,
  'system.runtime.interopservices.osplatform::windows': () => 'Windows',
  'system.runtime.interopservices.osplatform::linux': () => 'Linux',
  'system.runtime.interopservices.osplatform::osx': () => 'OSX',
  'msbuild::gettargetframeworkidentifier': (name) =>
    name === '' ? 'Unsupported' : frameworkIdentifier(parseFramework(name)),
  'msbuild::gettargetframeworkversion': (name, parts = '2') => {
    const { family, version } = parseFramework(name);
    return family === 'unknown' && name !== '' ? undefined : formatVersion(version, parts);
  },
  'msbuild::gettargetplatformidentifier': (name) => platformOf(parseFramework(name))?.name ?? '',
  'msbuild::gettargetplatformversion': (name, parts = '2') =>
    formatVersion(looseVersion(platformOf(parseFramework(name))?.version ?? '') ?? [], parts),
  'msbuild::istargetframeworkcompatible': (target, candidate) => {
    const [consumer, other] = [parseFramework(target), parseFramework(candidate)];
    return [consumer, other].some(({ name, family }) => name && family === 'unknown')
      ? undefined
      : canReference(consumer, other);
  },
  'msbuild::ensuretrailingslash': (path) => withSlash(native(path)),
  'msbuild::normalizepath': fullPath,
  'msbuild::normalizedirectory'(...paths) {
    return withSlash(fullPath.apply(this, paths));
  },
  'msbuild::makerelative'(base, path) {
    const from = resolveWritten(this.projectFolder, base);
    const result = relative(from, resolveWritten(from, path));
    return endsInSlash(path) ? withSlash(result) : result;
  },
  'msbuild::getpathoffileabove'(name, start = '') {
    return fileAbove(this, start || this.fileFolder, name);
  },
  'msbuild::getdirectorynameoffileabove'(start, name) {
    return fileAbove(this, start, name).slice(0, -name.length - 1);
  },
  'system.io.path::combine': combine,
  'system.io.path::getfullpath': fullPath,
  'system.io.path::getfilename': fileName,
  'system.io.path::getextension': extension,
  'system.io.path::getfilenamewithoutextension': (path) => fileName(path).replace(/\.[^.]*$/, ''),
  'system.io.path::getdirectoryname': (path) => native(slashed(path).replace(/\/?[^/]*$/, '')),
  'system.io.path::ispathrooted': (path) => isAbsolute(native(path)),
  'system.io.path::directoryseparatorchar': () => sep,
  'system.io.file::exists': exists('file'),
  'system.io.directory::exists': exists('folder'),
  'system.string::copy': (text) => text,
  'system.string::new': (text, count = '') => (count ? undefined : text),
  'system.string::empty': () => '',
  'system.string::concat': (...texts) => texts.join(''),
  'system.string::isnullorempty': (text = '') => text === '',
  'system.string::isnullorwhitespace': (text = '') => text.trim() === '',
  'system.version::parse': parseVersion,
  'system.version::new': parseVersion,
  'system.text.regularexpressions.regex::ismatch': regexIsMatch,
  'system.text.regularexpressions.regex::match': regexMatch,
  'system.text.regularexpressions.regex::replace': regexReplace,
};

export function callStatic(
  type: string,
  member: string,
  args: readonly string[],
  where: Surroundings,
): Result | undefined {
  const implementation = FUNCTIONS[`${type}::${member}`.toLowerCase()];
  return implementation && args.length >= implementation.length ? implementation.call(where, ...args) : undefined;
}
