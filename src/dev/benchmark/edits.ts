import { readFileSync, statSync, writeFileSync } from 'node:fs';
import type { Edit } from '../../core/edit';
import { InputError } from '../../core/notice';
import { extractDeclarations } from '../../declarations/extract';
import type { NamespaceDeclaration, SourceTypeDeclaration } from '../../declarations/model';
import type { Compilation } from '../../project/model/compilation';
import { loadWorkspace } from '../../project/workspace';
import { editBytes, readSource } from '../../source/source-text';
import { loadParser } from '../../syntax/parser';

/** A file that can be changed again and again. Each change replaces the last one of its kind. */
export class EditedFile {
  private readonly original: Uint8Array;
  private statement = '';
  private member = '';
  private extension = '';
  private count = 0;

  /** `methodEnd` is the offset after the closing brace of a method's body. */
  constructor(
    readonly path: string,
    private readonly bodyStart: number,
    private readonly methodEnd: number,
    private readonly textEnd: number,
  ) {
    this.original = readFileSync(path);
  }

  editBody(): void {
    this.statement = ` _ = "${'x'.repeat(++this.count)}".Length;`;
    this.write();
  }

  editDeclaration(): void {
    this.member = ` internal static int Added${++this.count}() => 0;`;
    this.write();
  }

  addExtension(): void {
    this.extension = `\nstatic class Added${++this.count} { public static void Extend${this.count}(this string text) { } }\n`;
    this.write();
  }

  removeExtension(): void {
    this.extension = '';
    this.write();
  }

  restore(): void {
    writeFileSync(this.path, this.original);
  }

  private write(): void {
    const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
    writeFileSync(
      this.path,
      editBytes(this.original, [
        insert(this.bodyStart, this.statement),
        insert(this.methodEnd, this.member),
        insert(this.textEnd, this.extension),
      ]),
    );
  }
}

/** A project file whose version can be raised again and again. */
class EditedProject {
  private readonly original: Uint8Array;
  private count = 0;

  private constructor(
    private readonly path: string,
    private readonly end: number,
  ) {
    this.original = readFileSync(path);
  }

  /** Undefined for a compilation without a project file, or with an empty one. */
  static of({ kind, projectPath }: Compilation): EditedProject | undefined {
    const end = kind === 'project' ? readSource(projectPath).text.lastIndexOf('</Project>') : -1;
    return end < 0 ? undefined : new EditedProject(projectPath, end);
  }

  raiseVersion(): void {
    const text = `<PropertyGroup><Version>1.0.${++this.count}</Version></PropertyGroup>`;
    writeFileSync(this.path, editBytes(this.original, [{ start: this.end, end: this.end, text }]));
  }

  restore(): void {
    writeFileSync(this.path, this.original);
  }
}

interface Edited {
  readonly file: EditedFile;
  readonly project?: EditedProject;
}

/** A file of middling size in the project that most code depends on, where a change reaches furthest. */
export async function chooseFilesToEdit(folder: string): Promise<Edited> {
  await loadParser();
  const { compilations, selectedFiles } = loadWorkspace({ cwd: folder, paths: ['.'] });
  const reach = ({ id }: Compilation): number =>
    compilations.reduce(
      (sum, other) => sum + (other.id === id || other.references.includes(id) ? other.files.length : 0),
      0,
    );
  for (const compilation of compilations.toSorted((a, b) => reach(b) - reach(a))) {
    const { files, defines } = compilation;
    const bySize = files.filter((path) => selectedFiles.has(path)).sort((a, b) => statSync(a).size - statSync(b).size);
    for (const path of bySize.slice(bySize.length >> 1)) {
      const { text } = readSource(path);
      const { root, isGenerated } = extractDeclarations(path, text, defines);
      for (const { kind, range } of isGenerated ? [] : typesIn(root).flatMap(({ members }) => members)) {
        const header = /^[^{=;]*\)\s*\{/.exec(text.slice(range.nameEnd, range.end));
        if (kind !== 'method' || !header) continue;
        return {
          file: new EditedFile(path, range.nameEnd + header[0].length, range.end, text.length),
          project: EditedProject.of(compilation),
        };
      }
    }
  }
  throw new InputError(`${folder}: no file has a method with a block body to edit`);
}

function typesIn({ types, namespaces }: NamespaceDeclaration): SourceTypeDeclaration[] {
  return [...types, ...namespaces.flatMap(typesIn)];
}
