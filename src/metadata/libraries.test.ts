import { join } from 'node:path';
import { parseFramework } from '../project/model/framework';
import { LibraryLoader } from './libraries';

const compilation = (framework, rest) => ({
  framework: parseFramework(framework),
  frameworkReferences: [],
  assemblyFiles: [],
  unresolvedReferences: [],
  ...rest,
});
const load = (framework, rest) => new LibraryLoader().librariesFor(compilation(framework, rest));
const declares = (libraries, namespace, key) => libraries.some((library) => library.type(namespace, key));

describe('LibraryLoader', () => {
  it('adds ASP.NET Core at the version of the base framework', () => {
    const libraries = load('net8.0', { frameworkReferences: ['Microsoft.NETCore.App', 'microsoft.aspnetcore.app'] });
    expect(libraries.map(({ name }) => name)).toEqual(['net8.0', 'Microsoft.AspNetCore.App 8.0']);
    expect(libraries[1].extensionHosts().has('AddKeyedSingleton')).toBe(true);
  });

  it('joins static classes of one name from several assemblies', () => {
    const [, aspNet] = load('net10.0', { frameworkReferences: ['Microsoft.AspNetCore.App'] });
    const { members } = aspNet.type('Microsoft.Extensions.DependencyInjection', 'SignalRDependencyInjectionExtensions');
    expect(members.map(({ name }) => name)).toEqual(expect.arrayContaining(['AddSignalR', 'AddSignalRCore']));
  });

  it.each([
    [['.WPF'], [true, false]],
    [['.WindowsForms'], [false, true]],
    [
      ['.WPF', '.WindowsForms'],
      [true, true],
    ],
    [[''], [true, true]],
  ])('adds the parts %j of Windows Desktop', (parts, expected) => {
    const libraries = load('net8.0-windows', {
      frameworkReferences: parts.map((part) => `Microsoft.WindowsDesktop.App${part}`),
    });
    expect(libraries).toHaveLength(2);
    expect([
      declares(libraries, 'System.Windows', 'Window'),
      declares(libraries, 'System.Windows.Forms', 'Form'),
    ]).toEqual(expected);
  });

  it('leaves the internal interfaces of other assemblies out of base lists', () => {
    const [, desktop] = load('net10.0-windows', { frameworkReferences: ['Microsoft.WindowsDesktop.App'] });
    expect(desktop.type('System.Drawing', 'Image').bases).toEqual([
      'global::System.MarshalByRefObject',
      'global::System.IDisposable',
      'global::System.ICloneable',
      'global::System.Runtime.Serialization.ISerializable',
    ]);
  });

  it('shows only the referenced assemblies of the .NET Framework', () => {
    const [bare] = load('net472', { frameworkAssemblies: ['System'] });
    expect(declares([bare], 'System', 'String') && declares([bare], 'System', 'Uri')).toBe(true);
    expect(declares([bare], 'System.Linq', 'Enumerable')).toBe(false);
    expect(bare.namespaces()).not.toContain('System.Linq');
    expect(bare.typeKeys('System.Collections.Generic')).not.toContain('HashSet`1');
    expect(bare.extensionHosts().has('Where')).toBe(false);
    expect(load('net472', { frameworkAssemblies: ['system', 'System.Runtime'] })[0]).toBe(bare);
    expect(
      load('net472', { frameworkAssemblies: ['System.Core'] })[0]
        .extensionHosts()
        .has('Where'),
    ).toBe(true);
    expect(declares(load('net472'), 'System.Web', 'HttpContext')).toBe(true);
  });

  it('says once when another version stands in', () => {
    const loader = new LibraryLoader();
    for (const name of ['net47', 'net47', 'net8.0']) loader.librariesFor(compilation(name));
    expect(loader.notices).toEqual([
      { kind: 'summary', message: 'The API of net47 is not known, so that of net462 was used.' },
    ]);
  });

  it('gives an unknown framework the types of netstandard2.0, marked as a guess', () => {
    const loader = new LibraryLoader();
    const libraries = loader.librariesFor(compilation('monoandroid10'));
    expect(libraries).toHaveLength(1);
    expect(libraries[0]).toMatchObject({ isApproximate: true, isLaterVersion: true });
    expect(declares(libraries, 'System', 'Object')).toBe(true);
    expect(loader.notices[0].message).toContain('monoandroid10');
  });

  it.each([
    [join(__dirname, 'Absent.dll'), 'Absent', 'the file does not exist'],
    [__filename, 'libraries.test', 'it is not a PE file'],
    [__dirname, 'metadata', 'it is not a file'],
  ])('warns once of an assembly that cannot be read, and counts it as unresolved (%#)', (path, name, cause) => {
    const loader = new LibraryLoader();
    const input = compilation('net8.0', { assemblyFiles: [path], unresolvedReferences: ['Other'] });
    expect(loader.librariesFor(input)).toHaveLength(1);
    expect(loader.withUnreadableReferences(input).unresolvedReferences).toEqual(['Other', name]);
    expect(loader.notices).toEqual([{ kind: 'warning', path, message: expect.stringContaining(cause) }]);
  });

  it('counts a shared framework that it does not know as unresolved', () => {
    const input = compilation('net8.0', {
      frameworkReferences: ['Microsoft.Android', 'Microsoft.WindowsDesktop.App.WPF'],
    });
    expect(new LibraryLoader().withUnreadableReferences(input).unresolvedReferences).toEqual(['Microsoft.Android']);
  });
});
