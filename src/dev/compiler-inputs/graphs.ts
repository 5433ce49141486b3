import { canReference, parseFramework } from '../../project/model/framework';
import { Random } from '../generator/random';
import type { Files } from '../scratch/scratch';
import { itemGroup, propertyGroup, sdkProject } from '../testing/workspaces';

const FRAMEWORKS = ['netstandard2.0', 'net461', 'net472', 'net8.0', 'net10.0', 'net10.0-windows'];
/** Some depend on others, and some are also part of a framework, in a lower or a higher version. */
const PACKAGES = Object.entries({
  'xunit.abstractions': '2.0.3',
  'xunit.extensibility.core': '2.9.3',
  'System.Memory': '4.6.3',
  'System.Collections.Immutable': '9.0.9',
  'Microsoft.Extensions.Primitives': '9.0.9',
});
/** A project of this name takes the place of the package. */
const REPLACED_PACKAGE = 'xunit.abstractions';
const ASSET_METADATA = [
  'PrivateAssets="all"',
  'PrivateAssets="compile"',
  'PrivateAssets="none"',
  'PrivateAssets="runtime;build"',
  'ExcludeAssets="all"',
  'ExcludeAssets="compile"',
  'ExcludeAssets="runtime"',
  'IncludeAssets="compile"',
  'IncludeAssets="runtime;build"',
  'Aliases="Other"',
];
const PROJECT_METADATA = [
  ...ASSET_METADATA,
  'ReferenceOutputAssembly="false"',
  'OutputItemType="Analyzer"',
  'OutputItemType="Analyzer" ReferenceOutputAssembly="false"',
  'Private="false"',
  'Aliases="global,Other"',
];

interface Project {
  readonly name: string;
  readonly frameworks: readonly string[];
}

/** A few projects that reference each other and packages in random ways, in a folder named after the seed. */
export function generateGraph(seed: number): Files {
  const random = new Random(seed);
  const files: Record<string, string> = {};
  const projects: Project[] = [];
  const count = 5 + random.below(3);
  for (let index = 0; index < count; index++) {
    const isReplacement = index === 0 && random.chance(30);
    const name = isReplacement ? REPLACED_PACKAGE : `P${index}`;
    const picked = random.several(1, 2, () => random.pick(FRAMEWORKS));
    // Most of the projects at the bottom suit everyone.
    if (isReplacement || random.chance(90 - 10 * index)) picked[0] = 'netstandard2.0';
    const project = { name, frameworks: [...new Set(picked)] };
    const items = [
      ...projects
        .filter((_, at) => random.chance(at === index - 1 ? 90 : 35))
        .map((other) => projectReference(project, other, random)),
      ...random.subset(isReplacement ? [] : PACKAGES, 15).map((each) => packageReference(project, each, random)),
      ...frameworkReferences(project, random),
    ];
    const properties = [
      '<Version>3.0.0</Version>',
      ...random.subset(['<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>'], 10),
      ...random.subset([`<AssemblyName>Twin</AssemblyName><PackageId>${name}</PackageId>`], isReplacement ? 0 : 20),
    ];
    const body = propertyGroup(properties.join('')) + itemGroup(['', ...items, ''].join('\n'));
    files[`${seed}/${name}/${name}.csproj`] = sdkProject(body, project.frameworks.join(';'));
    files[`${seed}/${name}/Code.cs`] = '';
    projects.push(project);
  }
  return files;
}

function projectReference({ frameworks }: Project, other: Project, random: Random): string {
  const suits = (own: string, candidate: string): boolean =>
    canReference(parseFramework(own), parseFramework(candidate)) ||
    (parseFramework(own).family === 'netcoreapp' && candidate.startsWith('net4'));
  const forced = other.frameworks.length > 1 && random.chance(25) ? random.pick(other.frameworks) : undefined;
  const suited = frameworks.filter((own) => (forced ? [forced] : other.frameworks).some((each) => suits(own, each)));
  const metadata = [
    ...(random.chance(55) ? [random.pick(PROJECT_METADATA)] : []),
    ...(forced ? [`SetTargetFramework="TargetFramework=${forced}"`] : []),
  ];
  return item('ProjectReference', `../${other.name}/${other.name}.csproj`, metadata, someOf(suited, random));
}

function packageReference({ frameworks }: Project, [name, version]: [string, string], random: Random): string {
  const metadata = [`Version="${version}"`, ...(random.chance(45) ? [random.pick(ASSET_METADATA)] : [])];
  return item('PackageReference', name, metadata, someOf(frameworks, random));
}

function frameworkReferences({ frameworks }: Project, random: Random): string[] {
  const modern = frameworks.filter((name) => parseFramework(name).family === 'netcoreapp');
  const old = frameworks.filter((name) => name.startsWith('net4'));
  const web = item(
    'FrameworkReference',
    'Microsoft.AspNetCore.App',
    random.subset(['PrivateAssets="all"'], 25),
    modern,
  );
  const assembly = item('Reference', 'System.Web', random.subset(['Aliases="Other"'], 25), old);
  return random.subset([web, assembly], 35);
}

function someOf(frameworks: readonly string[], random: Random): readonly string[] {
  return random.chance(15) ? random.subset(frameworks, 50) : frameworks;
}

function item(type: string, include: string, metadata: readonly string[], frameworks: readonly string[]): string {
  const condition = frameworks.map((name) => `'$(TargetFramework)' == '${name}'`).join(' or ');
  return condition && `<${type} Include="${include}" ${metadata.join(' ')} Condition="${condition}"/>`;
}
