import { distinct, getOrAdd } from '../core/collections';
import type { SourceProject } from './source-index';

/** For each project that it concerns: the projects that it sees in place of its own references. */
type Unified = ReadonlyMap<SourceProject, readonly SourceProject[]>;

interface Node {
  readonly project: SourceProject;
  /** In lower case, as all names here. */
  readonly name: string;
  readonly references: readonly Node[];
  readonly referrers: Node[];
  /** The names of its libraries and of its unresolved references. */
  readonly packages: readonly string[];
  /** Its references, theirs, and so on. */
  readonly below: ReadonlySet<Node>;
}

/**
 * The compiler knows a referenced assembly by its name. So a project that was built against another framework of a
 * project, against a namesake or against its package, means the one that the compilation at the top references.
 */
export class Unifier {
  private readonly nodes = new Map<string, Node>();
  private readonly usersOfPackage = new Map<string, Node[]>();

  constructor(private readonly projects: ReadonlyMap<string, SourceProject>) {
    for (const project of projects.values()) this.nodeOf(project);
  }

  referencesOf(project: SourceProject): SourceProject[] {
    return this.nodeOf(project).references.map((node) => node.project);
  }

  below(top: SourceProject): Unified {
    const { references, below } = this.nodeOf(top);
    const byName = new Map(references.map((node) => [node.name, node]));
    const libraries = new Set(top.input.libraries.map(({ name }) => name.toLowerCase()));
    const meant = (node: Node): Node | undefined =>
      byName.get(node.name) ?? (libraries.has(node.name) ? undefined : node);
    const concerned = distinct([
      ...[...below].flatMap((node) => (meant(node) === node ? [] : node.referrers)),
      ...references.flatMap(({ name }) => this.usersOfPackage.get(name) ?? []),
    ]).filter((node) => below.has(node));
    return new Map(
      concerned.map((node) => {
        const seen = [...node.references.map(meant), ...node.packages.map((name) => byName.get(name))];
        return [node.project, distinct(seen).flatMap((each) => (each && each !== node ? each.project : []))];
      }),
    );
  }

  private nodeOf(project: SourceProject): Node {
    const { compilation, libraries } = project.input;
    return getOrAdd(this.nodes, compilation.id, () => {
      const references = compilation.references
        .flatMap((id) => this.projects.get(id) ?? [])
        .map((each) => this.nodeOf(each));
      const below = new Set<Node>();
      for (const reference of references) {
        if (below.has(reference)) continue;
        below.add(reference);
        for (const deeper of reference.below) below.add(deeper);
      }
      const names = [...libraries.map(({ name }) => name), ...compilation.unresolvedReferences];
      const packages = names.map((name) => name.toLowerCase());
      const name = compilation.assemblyName.toLowerCase();
      const node: Node = { project, name, references, referrers: [], packages, below };
      for (const { referrers } of references) referrers.push(node);
      for (const each of packages) getOrAdd(this.usersOfPackage, each, () => []).push(node);
      return node;
    });
  }
}
