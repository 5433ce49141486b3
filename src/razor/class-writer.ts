// The class that the Razor compiler makes of a file, as far as it decides what names mean.
import type { Piece } from '../source/source-map';
import { classNameOf, isComponent, namespaceOf, type RazorContext } from './class-name';
import { type Directive, pieceOf } from './directives';
import { byName, COMPONENT_BASE, COMPONENTS, type Inherited, inheritedBy, lastOfEach, MVC } from './inherited';
import type { RazorDocument } from './markup-reader';

const NONE: readonly Directive[] = [];
const MODEL_ARGUMENT = '<TModel>';
// Baselines hold these signatures as the place of a finding in markup.
const RENDER_COMPONENT = 'protected override void BuildRenderTree() {';
const RENDER_PARAMETERS = [{ name: '__builder', type: `${COMPONENTS}.Rendering.RenderTreeBuilder` }];
const RENDER_VIEW = 'public override async global::System.Threading.Tasks.Task ExecuteAsync() {';

/** The parts of a class that are not in its text: they are alike in many files, and would be most of a small one. */
export interface Unwritten {
  /** Those of the defaults and the imports files. They apply in the file's namespace. */
  readonly usings: readonly Directive[];
  readonly baseClass?: string;
  /** Of the first member that is a method. */
  readonly renderParameters?: readonly { readonly name: string; readonly type: string }[];
}

interface RazorClass {
  readonly pieces: readonly Piece[];
  readonly unwritten: Unwritten;
}

export function writeClass(document: RazorDocument, context: RazorContext): RazorClass {
  return new ClassWriter(document, context).write();
}

class ClassWriter {
  private readonly isComponent: boolean;
  private readonly isPage: boolean;
  private readonly name: string;
  private readonly own: ReadonlyMap<string, readonly Directive[]>;
  private readonly inherited: Inherited;
  private readonly output: Piece[] = [];

  constructor(
    private readonly document: RazorDocument,
    private readonly context: RazorContext,
  ) {
    this.isComponent = isComponent(context);
    this.isPage = !this.isComponent && document.directives.some(({ name }) => name === 'page');
    this.name = classNameOf(context);
    this.own = byName(document.directives);
    this.inherited = inheritedBy(this.isComponent ? 'component' : this.isPage ? 'page' : 'view', context.imports);
  }

  write(): RazorClass {
    const { output } = this;
    const { statements, members } = this.document;
    output.push(`namespace ${namespaceOf(this.context, this.own.get('namespace')?.at(-1))} {\n`);
    const usings = this.writeUsings();
    const baseClass = this.writeHeader();
    output.push(' {\n');
    this.writeProperties();
    const isRendered = statements.length > 0;
    if (isRendered) output.push(this.isComponent ? RENDER_COMPONENT : RENDER_VIEW);
    const renderParameters = isRendered && this.isComponent ? RENDER_PARAMETERS : undefined;
    const pieces = output.concat(statements, isRendered ? '\n}\n' : '', members, '\n}\n}\n');
    return { pieces, unwritten: { usings, baseClass, renderParameters } };
  }

  private all(name: string): readonly Directive[] {
    const inherited = this.inherited.directives.get(name);
    const own = this.own.get(name);
    return inherited && own ? inherited.concat(own) : (inherited ?? own ?? NONE);
  }

  /** Gives the inherited ones that the file does not repeat. */
  private writeUsings(): readonly Directive[] {
    const own = this.own.get('using');
    const { usings } = this.inherited;
    if (!own) return usings;
    for (const each of lastOfEach(own, ({ value }) => value)) this.output.push('using ', pieceOf(each), ';\n');
    const repeated = usings.filter(({ value }) => own.some((each) => each.value === value));
    return repeated.length > 0 ? usings.filter((each) => !repeated.includes(each)) : usings;
  }

  /** Gives the base class if it leaves that out. */
  private writeHeader(): string | undefined {
    const { output } = this;
    const typeParameters = this.all('typeparam');
    const nameEnd = ({ value }: Directive): number => value.search(/\s|$/);
    this.all('attribute').forEach((each) => output.push(pieceOf(each)));
    output.push(`${this.isComponent ? 'public partial' : 'internal sealed'} class ${this.name}`);
    typeParameters.forEach((each, index) => output.push(index === 0 ? '<' : ', ', pieceOf(each, 0, nameEnd(each))));
    if (typeParameters.length > 0) output.push('>');
    const base = this.all('inherits').at(-1);
    const isWritten = base !== undefined && base.value !== COMPONENT_BASE;
    if (isWritten) {
      output.push(' : ');
      this.writeType(base);
    }
    this.all('implements').forEach((each, index) => output.push(isWritten || index > 0 ? ', ' : ' : ', pieceOf(each)));
    typeParameters.forEach((each) => output.push(pieceOf(each, nameEnd(each))));
    return isWritten ? undefined : base?.value;
  }

  private writeProperties(): void {
    const { output } = this;
    const nameStart = ({ value }: Directive): number => Math.max(value.lastIndexOf(' '), value.lastIndexOf('\t')) + 1;
    for (const each of lastOfEach(this.all('inject'), (each) => each.value.slice(nameStart(each)))) {
      output.push(this.isComponent ? 'private ' : 'public ');
      this.writeType(each, each.value.slice(0, nameStart(each)).trimEnd().length);
      output.push(' ', pieceOf(each, nameStart(each)), ' { get; set; }\n');
    }
    if (!this.isPage) return;
    output.push(`public ${MVC}.ViewFeatures.ViewDataDictionary<${this.model}> ViewData { get; }\n`);
    output.push(`public ${this.model} Model { get; }\n`);
  }

  /** The type at the start of a directive. In a view, `TModel` stands for the model's type. */
  private writeType(directive: Directive, end = directive.value.length): void {
    if (this.isComponent || !directive.value.endsWith(MODEL_ARGUMENT, end))
      this.output.push(pieceOf(directive, 0, end));
    else this.output.push(pieceOf(directive, 0, end - MODEL_ARGUMENT.length), `<${this.model}>`);
  }

  private get model(): string {
    return this.all('model').at(-1)?.value ?? (this.isPage ? this.name : 'dynamic');
  }
}
