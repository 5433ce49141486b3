import { posix } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { type Marks, parseMarks } from './marks';

export interface FixtureProject {
  readonly name: string;
  /** From the fixture's root; empty for the default project. */
  readonly folder: string;
  readonly frameworks: readonly string[];
  readonly properties: Readonly<Record<string, string>>;
  readonly references: readonly string[];
  /** Lines of XML inside `<Project>`. */
  readonly xml: string[];
}

export interface FixtureLine extends Marks {
  /** Without its marks. */
  readonly text: string;
  /** In the fixture. */
  readonly number: number;
}

/** A small solution in one text. docs/internals/development.md describes the format. */
export interface Fixture {
  readonly name: string;
  readonly projects: readonly FixtureProject[];
  /** By path from the fixture's root. */
  readonly files: ReadonlyMap<string, readonly FixtureLine[]>;
  readonly flags: readonly string[];
}

const DEFAULT_NAME = 'Fixture';

export function parseFixture(name: string, text: string): Fixture {
  const projects: FixtureProject[] = [];
  const files = new Map<string, FixtureLine[]>();
  const flags: string[] = [];
  let path = `${DEFAULT_NAME}.cs`;

  const currentProject = (): FixtureProject => (projects[Math.max(projects.length - 1, 0)] ??= parseProject('', []));
  const obey = (directive: string, argument: string): void => {
    const words = argument.split(/\s+/).filter(Boolean);
    if (directive === 'flags') flags.push(...words);
    else if (directive === 'file') path = posix.join(currentProject().folder, argument);
    else if (directive === 'xml') currentProject().xml.push(argument);
    else if (directive === 'target') {
      if (projects.length > 0) throw new Error('`target` must come before all code');
      projects.push(parseProject('', words));
    } else if (directive === 'project') {
      if (projects[0]?.folder === '') throw new Error('with `project`, all code must follow a `project` line');
      const project = parseProject(words[0]!, words.slice(1));
      projects.push(project);
      path = `${project.folder}/${project.name}.cs`;
    } else throw new Error(`unknown directive \`${directive}\``);
  };

  text.split(/\r?\n/).forEach((line, index) => {
    try {
      const [, directive, argument = ''] = /^\/\/@\s*(\S+)\s*(.*)$/.exec(line.trimEnd()) ?? [];
      if (directive !== undefined) return obey(directive, argument);
      // Comments above the first directive describe the fixture.
      if (projects.length === 0 && /^\s*(\/\/(?!\/|~|\s*(ecslint|<auto)).*)?$/.test(line)) return;
      currentProject();
      const [, code = line, marks = ''] = /^(.*?)\s*\/\/~(.*)$/.exec(line) ?? [];
      getOrAdd(files, path, () => []).push({ text: code, number: index + 1, ...parseMarks(marks) });
    } catch (error) {
      throw new Error(`${name}:${index + 1}: ${(error as Error).message}`, { cause: error });
    }
  });
  return { name, projects, files, flags };
}

function parseProject(folder: string, words: readonly string[]): FixtureProject {
  const pairs = words.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/, 2) as [string, string]);
  const { references, ...properties } = Object.fromEntries(pairs);
  const frameworks = words.filter((word) => !word.includes('=')).flatMap((word) => word.split(';'));
  return {
    name: posix.basename(folder) || DEFAULT_NAME,
    folder,
    frameworks: frameworks.length > 0 ? frameworks : ['net10.0'],
    properties,
    references: references?.split(',') ?? [],
    xml: [],
  };
}

/** The text of every file, project files included, by path from the fixture's root. */
export function filesOf(fixture: Fixture): Record<string, string> {
  const sources = [...fixture.files].map(([path, lines]) => [
    path,
    `${lines
      .map(({ text }) => text)
      .join('\n')
      .trimEnd()}\n`,
  ]);
  const projects = fixture.projects.map((project) => [projectPath(project), projectXml(project, fixture)]);
  return Object.fromEntries([...sources, ...projects]) as Record<string, string>;
}

function projectPath({ folder, name }: FixtureProject): string {
  return posix.join(folder, `${name}.csproj`);
}

function projectXml(project: FixtureProject, fixture: Fixture): string {
  const { frameworks, folder } = project;
  const isModern = frameworks.every((name) => /^net([6-9]|\d\d)\./.test(name));
  const properties = {
    [frameworks.length > 1 ? 'TargetFrameworks' : 'TargetFramework']: frameworks.join(';'),
    ...(isModern && { ImplicitUsings: 'enable', Nullable: 'enable' }),
    ...project.properties,
  };
  const references = project.references.map((name) => {
    const other = fixture.projects.find((each) => each.name === name);
    if (!other) throw new Error(`${fixture.name}: there is no project ${name}`);
    return `<ProjectReference Include="${posix.relative(`/${folder}`, `/${projectPath(other)}`)}" />`;
  });
  return [
    '<Project Sdk="Microsoft.NET.Sdk">',
    '<PropertyGroup>',
    ...Object.entries(properties).map(([name, value]) => `<${name}>${value}</${name}>`),
    '</PropertyGroup>',
    `<ItemGroup>${references.join('')}</ItemGroup>`,
    ...project.xml,
    '</Project>\n',
  ].join('\n');
}
