import { extensionText, isPlainMethod, ownMemberText } from './declarations';
import { canHaveOwnMembers, type MemberPlan, planFamily } from './members';
import { Random } from './random';
import { typeDeclarations } from './types';
import { USE_MARK, useText } from './uses';

interface GeneratedPrograms {
  /** Text by relative path. Only files whose names start with `Uses` may have errors. */
  readonly files: Record<string, string>;
  /** The name or operator of each use. */
  readonly uses: { readonly path: string; readonly offset: number }[];
}

const USES_PER_PROGRAM = 200;
const FILES_PER_PROGRAM = 5;
const FAMILIES_PER_PROGRAM = 40;
const LANGUAGE_VERSIONS = [7.3, 9, 10, 11, 12, 13, 13, 14, 14, 14, 14, 14, 14, 14];
const NAMESPACES = ['One', 'Two', 'Outer', 'Outer.Inner'];
const PREAMBLE = [
  'System',
  'System.Collections.Generic',
  'System.Linq',
  'System.Linq.Expressions',
  'System.Threading.Tasks',
]
  .map((name) => `using ${name};`)
  .join(' ');

/** Solutions of a library and an application, each in its own folder, with `count` uses in all. */
export function generatePrograms(seed: number, count: number): GeneratedPrograms {
  const random = new Random(seed);
  const generated: GeneratedPrograms = { files: {}, uses: [] };
  for (let index = 0; generated.uses.length < count; index++) {
    const files = generateProgram(`P${index}`, Math.min(USES_PER_PROGRAM, count - generated.uses.length), random);
    for (const [name, marked] of Object.entries(files)) {
      const path = `P${index}/${name}`;
      generated.files[path] = marked.replaceAll(USE_MARK, '');
      generated.uses.push(
        ...[...marked.matchAll(new RegExp(USE_MARK, 'g'))].map((mark, before) => ({
          path,
          offset: mark.index - before,
        })),
      );
    }
  }
  return generated;
}

function generateProgram(name: string, useCount: number, random: Random): Record<string, string> {
  const languageVersion = random.pick(LANGUAGE_VERSIONS);
  const families = Array.from({ length: FAMILIES_PER_PROGRAM }, (_, index) => planFamily(`M${index}`, random));
  const { library, application, hosts } = declare(families, languageVersion, random);
  // Before C# 14 there are few uses of properties, static members and operators: they only fail.
  const members = families.flat().filter(({ form }) => languageVersion >= 14 || form === 'method' || random.chance(10));
  const uses = Array.from({ length: useCount }, (_, index) =>
    useText(random.pick(members), `Use${index}`, languageVersion, random),
  );
  const friend = random.chance(30) ? `<InternalsVisibleTo Include="${name}App" />` : '';
  return {
    [`Lib/${name}Lib.csproj`]: projectText(14, friend),
    'Lib/Members.cs': [
      PREAMBLE,
      typeDeclarations(random),
      ...NAMESPACES.map((each) => `namespace ${each} { }`),
      ...library,
    ].join('\n'),
    [`App/${name}App.csproj`]: projectText(languageVersion, `<ProjectReference Include="../Lib/${name}Lib.csproj" />`),
    'App/Members.cs': [PREAMBLE, ...application].join('\n'),
    ...(languageVersion >= 10 && {
      'App/Usings.cs': random
        .subset(NAMESPACES, 25)
        .map((each) => `global using ${each};`)
        .join('\n'),
    }),
    ...Object.fromEntries(
      Array.from({ length: FILES_PER_PROGRAM }, (_, file) => {
        const methods = uses.filter((_text, index) => index % FILES_PER_PROGRAM === file);
        return [`App/Uses${file}.cs`, siteText(`Site${file}`, methods, hosts, languageVersion, random)];
      }),
    ),
  };
}

function projectText(languageVersion: number, items: string): string {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework><LangVersion>${languageVersion}</LangVersion></PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>
`;
}

interface Host {
  readonly name: string;
  readonly namespace: string;
  readonly isInLibrary: boolean;
  readonly members: MemberPlan[];
}

/** Each member becomes an extension or a member of its receiver. */
function declare(
  families: readonly MemberPlan[][],
  languageVersion: number,
  random: Random,
): Record<'library' | 'application' | 'hosts', string[]> {
  const own = new Map<string, string>();
  const hosts: Host[] = [];
  for (const family of families) {
    const home = random.pick(['', ...NAMESPACES]);
    for (const member of family) {
      const ownName = `${member.receiver.pattern}.${member.name}`;
      const last = hosts.at(-1);
      // An interface cannot declare `==`.
      const mayBeOwn = canHaveOwnMembers(member.receiver) && !own.has(ownName) && member.name !== '==';
      if (mayBeOwn && random.chance(35)) own.set(ownName, ownMemberText(member, random));
      else if (last?.isInLibrary && last.members.every((other) => canOverload(other, member)) && random.chance(60))
        last.members.push(member);
      else {
        const isInLibrary = (languageVersion < 14 && !isPlainMethod(member)) || random.chance(50);
        const namespace = random.chance(65) ? home : random.pick(['', ...NAMESPACES]);
        hosts.push({ name: `Host${hosts.length}`, namespace, isInLibrary, members: [member] });
      }
    }
  }
  const textOf = ({ name, namespace, isInLibrary, members }: Host): string => {
    const texts = members.map((member) => extensionText(member, isInLibrary || languageVersion >= 14, random));
    const text = `public static class ${name} { ${texts.join(' ')} }`;
    return namespace ? `namespace ${namespace} { ${text} }` : text;
  };
  return {
    library: [...own.values(), ...hosts.filter(({ isInLibrary }) => isInLibrary).map(textOf)],
    application: hosts.filter(({ isInLibrary }) => !isInLibrary).map(textOf),
    hosts: hosts.map(({ name, namespace }) => (namespace ? `${namespace}.${name}` : name)),
  };
}

/** Two methods whose signatures differ whatever becomes generic in them. */
function canOverload(a: MemberPlan, b: MemberPlan): boolean {
  return a.name === b.name && a.form === 'method' && b.form === 'method' && a.parameters.length !== b.parameters.length;
}

/** A class of uses, under nested namespaces that each import something. */
function siteText(
  name: string,
  methods: readonly string[],
  hosts: readonly string[],
  languageVersion: number,
  random: Random,
): string {
  const usings = (percent: number): string =>
    [
      ...random.subset(NAMESPACES, percent).map((each) => `using global::${each};`),
      ...random.subset(hosts, 6).map((each) => `using static global::${each};`),
      ...random.subset(NAMESPACES, 10).map((each, index) => `using Alias${index} = global::${each};`),
    ].join(' ');
  const levels = random.pick([
    [],
    ['Outer'],
    ['Outer.Inner'],
    ['Outer', 'Inner'],
    ['Outer.Inner', 'Deep'],
    ['One'],
    ['Elsewhere'],
  ]);
  const isFileScoped = levels.length === 1 && languageVersion >= 10 && random.chance(50);
  return [
    `${PREAMBLE} ${usings(75)}`,
    ...levels.map((level) => `namespace ${level}${isFileScoped ? ';' : ' {'} ${usings(25)}`),
    `class ${name}${random.chance(20) ? ' : Dog' : ''} {`,
    ...methods,
    '}'.repeat(isFileScoped ? 1 : levels.length + 1),
  ].join('\n');
}
