import { basename, relative } from 'node:path';
import type { Compilation } from '../../project/model/compilation';
import { loadWorkspace } from '../../project/workspace';
import type { LoadOptions, Workspace } from '../../project/workspace-model';

export function sdkProject(body = '', frameworks = 'net10.0', sdk = 'Microsoft.NET.Sdk'): string {
  const name = frameworks.includes(';') ? 'TargetFrameworks' : 'TargetFramework';
  return `<Project Sdk="${sdk}"><PropertyGroup><${name}>${frameworks}</${name}></PropertyGroup>${body}</Project>`;
}

export function propertyGroup(xml: string): string {
  return `<PropertyGroup>${xml}</PropertyGroup>`;
}

export function itemGroup(xml: string): string {
  return `<ItemGroup>${xml}</ItemGroup>`;
}

/** A workspace in the short forms that tests compare. */
export class LoadedWorkspace {
  readonly workspace: Workspace;

  constructor(
    private readonly cwd: string,
    options: Partial<LoadOptions> = {},
  ) {
    this.workspace = loadWorkspace({ cwd, paths: ['.'], ...options });
  }

  get selected(): string[] {
    return this.shorten(this.workspace.selectedFiles);
  }

  /** Each compilation's name, as `get` takes it. */
  get names(): string[] {
    return this.workspace.compilations.map(nameOf);
  }

  /** By `App net8.0`, or just `App`. The files outside any project are `loose`. */
  get(name: string): Compilation {
    const found = this.workspace.compilations.find((compilation) => `${nameOf(compilation)} `.startsWith(`${name} `));
    if (!found) throw new Error(`${name} is not among ${this.names.join(', ')}`);
    return found;
  }

  files(name: string): string[] {
    return this.shorten(this.get(name).files);
  }

  references(name: string): string[] {
    const { references } = this.get(name);
    return this.workspace.compilations
      .filter(({ id }) => references.includes(id))
      .map(nameOf)
      .sort();
  }

  /** One a line, each after its file's name. */
  notices(kind: string): string {
    const notices = this.workspace.notices.filter((notice) => notice.kind === kind);
    return notices.map(({ path, message }) => (path ? `${basename(path)}: ${message}` : message)).join('\n');
  }

  private shorten(paths: Iterable<string>): string[] {
    return [...paths].map((path) => relative(this.cwd, path).replaceAll('\\', '/'));
  }
}

function nameOf({ kind, assemblyName, framework }: Compilation): string {
  return `${kind === 'loose' ? kind : assemblyName} ${framework.name}`;
}
