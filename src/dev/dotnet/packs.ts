import { packName } from '../../metadata/catalog-format';

export interface ReferencePack {
  /** A framework family, or the name of a shared framework. */
  readonly product: string;
  readonly version: readonly number[];
  readonly packageName: string;
  readonly packageVersion: string;
  /** Where the assemblies are within the package. */
  readonly folder: string;
}

/** Packages whose first two version numbers are the framework's. */
function modernPacks(product: string, packageName: string, packageVersions: readonly string[]): ReferencePack[] {
  return packageVersions.map((packageVersion) => {
    const version = packageVersion.split('.').slice(0, 2).map(Number);
    const target = packName(product === 'netstandard' ? product : 'netcoreapp', version);
    return { product, version, packageName, packageVersion, folder: `ref/${target}` };
  });
}

function netFrameworkPack(dotted: string, packageVersion: string = '1.0.3'): ReferencePack {
  const version = dotted.split('.').map(Number);
  const packageName = `Microsoft.NETFramework.ReferenceAssemblies.${packName('netframework', version)}`;
  return { product: 'netframework', version, packageName, packageVersion, folder: `build/.NETFramework/v${dotted}` };
}

/** Those of one product are in rising order of version. */
export const REFERENCE_PACKS: readonly ReferencePack[] = [
  {
    product: 'netstandard',
    version: [2, 0],
    packageName: 'NETStandard.Library',
    packageVersion: '2.0.3',
    folder: 'build/netstandard2.0/ref',
  },
  ...modernPacks('netstandard', 'NETStandard.Library.Ref', ['2.1.0']),
  ...modernPacks('netcoreapp', 'Microsoft.NETCore.App', ['2.0.0', '2.1.0', '2.2.0']),
  ...modernPacks('netcoreapp', 'Microsoft.NETCore.App.Ref', [
    '3.0.0',
    '3.1.0',
    '5.0.0',
    '6.0.36',
    '7.0.20',
    '8.0.31',
    '9.0.20',
    '10.0.12',
    '11.0.0',
  ]),
  ...['2.0', '3.5', '4.0', '4.5', '4.5.2', '4.6.1', '4.6.2'].map((version) => netFrameworkPack(version)),
  netFrameworkPack('4.7.1', '1.0.2'),
  ...['4.7.2', '4.8', '4.8.1'].map((version) => netFrameworkPack(version)),
  ...modernPacks('Microsoft.AspNetCore.App', 'Microsoft.AspNetCore.App.Ref', [
    '3.0.1',
    '3.1.10',
    '5.0.0',
    '6.0.36',
    '7.0.20',
    '8.0.31',
    '9.0.20',
    '10.0.12',
    '11.0.0',
  ]),
  ...modernPacks('Microsoft.WindowsDesktop.App', 'Microsoft.WindowsDesktop.App.Ref', [
    '3.1.0',
    '5.0.0',
    '6.0.36',
    '7.0.20',
    '8.0.31',
    '9.0.20',
    '10.0.12',
  ]),
];
