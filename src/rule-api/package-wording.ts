// What a finding says of the packages behind it: how they come in, and what to change in the project file.
import { basename, dirname, relative, sep } from 'node:path';
import { extensionsUsedOnlyFrom } from '../conflicts/package-uses';
import { chainTo, packagesOf, versionOf, type WayOut, wayOutOf } from '../conflicts/package-way-out';
import { listNames } from '../core/wording';
import type { Package, ProjectLine } from '../project/model/package';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import { packageName } from './wording';

/** A sentence for each package among the members' homes, each with a space before it. */
export function describeOrigins(members: readonly MemberSymbol[], viewer: SourceAssembly): string {
  const chains = packagesOf(members, viewer).map((each) => chainTo(each, viewer));
  const isInOther = (chain: readonly Package[]): boolean =>
    chains.some((other) => other.length > chain.length && chain.every((each) => other.includes(each)));
  return chains.map((chain) => (isInOther(chain) ? '' : ` ${describeChain(chain, viewer)}.`)).join('');
}

function describeChain(chain: readonly Package[], viewer: SourceAssembly): string {
  const { referencedAt, fromProject } = chain[0] ?? {};
  const start = referencedAt ? describeLine(referencedAt, viewer) : (fromProject ?? viewer.name);
  const links = chain.map(packageName).join(', which brings in ');
  return `${fromProject ? `${viewer.name} references the project ${fromProject}, and ` : ''}${start} references ${links}`;
}

/** Many folders have a `Directory.Build.props`, so an imported file is named by its path from the project. */
function describeLine({ path, line }: ProjectLine, { compilation }: SourceAssembly): string {
  const name = /\.csproj$/i.test(path) ? basename(path) : relative(dirname(compilation.projectPath), path);
  return `${name.replaceAll(sep, '/')}:${line}`;
}

/** The change to a project file that ends every tie between the members' packages, and what all those ties share. */
export function describeWayOut(
  members: readonly MemberSymbol[],
  viewer: SourceAssembly,
): { advice: string; cause: string } | undefined {
  const wayOut = wayOutOf(members, viewer);
  if (!wayOut) return undefined;
  const spare = wayOut.package;
  const alias = spare.name.replace(/\W|^\d+/g, '');
  const aliased = lineFor(spare, spare.version, ` Aliases="${alias}"`);
  const lost = wayOut.kind === 'align' ? [] : extensionsUsedOnlyFrom(wayOut.assembly, viewer);
  const [example] = lost;
  const step = firstStep(wayOut, viewer);
  const withAlias = `reference it as \`${aliased}\`, and write \`extern alias ${alias};\` in the files that use it`;
  const cause = `${packageName(spare)} in ${viewer.compilation.projectPath}`;
  if (!example) {
    const condition = wayOut.kind === 'align' ? 'If you cannot' : 'If the code needs other parts of it';
    return { advice: `${step}. ${condition}, ${withAlias}.`, cause };
  }
  const call = `${alias}::${example.host.fullName}.${example.name}`;
  return {
    advice:
      `${step}. Then replace the calls of ${listNames(lost.map(({ name }) => name))}, which only it has. ` +
      `To keep those, ${withAlias}, with each call in static form: \`${call}(...)\`.`,
    cause,
  };
}

function firstStep(wayOut: WayOut, viewer: SourceAssembly): string {
  const spare = wayOut.package;
  const ownLine = spare.fromProject ? undefined : spare.referencedAt;
  const project = basename(viewer.compilation.projectPath);
  const write = (version: string, more: string): string => {
    const central = `<PackageVersion Include="${spare.name}" Version="${version}" />`;
    const isChanged = version !== spare.version;
    if (spare.hasCentralVersion && isChanged && ownLine) return `write \`${central}\` in Directory.Packages.props`;
    const reference = `\`${lineFor(spare, version, more)}\``;
    const step = ownLine ? `write ${reference} at ${describeLine(ownLine, viewer)}` : `add ${reference} to ${project}`;
    const needsCentral = spare.hasCentralVersion === false || (spare.hasCentralVersion && isChanged);
    return needsCentral ? `${step}, with \`${central}\` in Directory.Packages.props` : step;
  };
  switch (wayOut.kind) {
    case 'remove':
      return `Remove the reference to ${spare.name} at ${ownLine ? describeLine(ownLine, viewer) : project}`;
    case 'exclude':
      return `Hide ${spare.name} from the compiler, and keep it for what needs it at run time: ${write(spare.version, ' ExcludeAssets="compile"')}`;
    case 'align':
      return `Bring ${spare.name} to the major version of ${wayOut.newer.name}: ${write(`${versionOf(wayOut.newer)[0]}.0.0`, '')}`;
  }
}

function lineFor({ name, hasCentralVersion }: Package, version: string, more: string): string {
  return `<PackageReference Include="${name}"${hasCentralVersion === undefined ? ` Version="${version}"` : ''}${more} />`;
}
