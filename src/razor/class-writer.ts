// The class that the Razor compiler makes of a file, as far as it decides what names mean.
import { getOrAdd } from '../core/collections';
import type { Piece } from '../source/source-map';
import { classNameOf, isComponent, namespaceOf, type RazorContext } from './class-name';
import { type Directive, pieceOf } from './directives';
import type { RazorDocument } from './markup-reader';

const COMPONENTS = 'global::Microsoft.AspNetCore.Components';
const MVC = 'global::Microsoft.AspNetCore.Mvc';
const SYSTEM_USINGS = ['', '.Collections.Generic', '.Linq', '.Threading.Tasks'].map((name) => `global::System${name}`);

const directivesOf = (name: string, values: readonly string[]): Directive[] => values.map((value) => ({ name, value }));
const COMPONENT_DEFAULTS = [
  ...directivesOf('using', [...SYSTEM_USINGS, COMPONENTS]),
  ...directivesOf('inherits', [`${COMPONENTS}.ComponentBase`]),
];
const VIEW_DEFAULTS = [
  ...directivesOf('using', [...SYSTEM_USINGS, MVC, `${MVC}.Rendering`, `${MVC}.ViewFeatures`]),
  ...directivesOf('inherits', [`${MVC}.Razor.RazorPage<TModel>`]),
  ...directivesOf('inject', [
    `${MVC}.Rendering.IHtmlHelper<TModel> Html`,
    `${MVC}.Rendering.IJsonHelper Json`,
    `${MVC}.IViewComponentHelper Component`,
    `${MVC}.IUrlHelper Url`,
    `${MVC}.ViewFeatures.IModelExpressionProvider ModelExpressionProvider`,
  ]),
];
const PAGE_DEFAULTS = [...VIEW_DEFAULTS, ...directivesOf('inherits', [`${MVC}.RazorPages.Page`])];
const MODEL_ARGUMENT = '<TModel>';
// Baselines hold these signatures as the place of a finding in markup.
const RENDER_COMPONENT = `protected override void BuildRenderTree(${COMPONENTS}.Rendering.RenderTreeBuilder __builder) {`;
const RENDER_VIEW = 'public override async global::System.Threading.Tasks.Task ExecuteAsync() {';

interface RazorClass {
  readonly pieces: readonly Piece[];
  /** The `@using` directives of the defaults and the imports files. They are not among the pieces. */
  readonly inheritedUsings: readonly Directive[];
}

export function writeClass(document: RazorDocument, context: RazorContext): RazorClass {
  return new ClassWriter(document, context).write();
}

class ClassWriter {
  private readonly isComponent: boolean;
  private readonly isPage: boolean;
  private readonly name: string;
  /** By name. Of those that say the same, the last one counts. */
  private readonly directives = new Map<string, Directive[]>();
  private readonly output: Piece[] = [];

  constructor(
    private readonly document: RazorDocument,
    private readonly context: RazorContext,
  ) {
    this.isComponent = isComponent(context);
    this.isPage = !this.isComponent && document.directives.some(({ name }) => name === 'page');
    this.name = classNameOf(context);
    this.apply(this.isComponent ? COMPONENT_DEFAULTS : this.isPage ? PAGE_DEFAULTS : VIEW_DEFAULTS);
    for (const { directives } of context.imports) this.apply(directives);
    this.apply(document.directives);
  }

  write(): RazorClass {
    const { output } = this;
    const { directives, statements, members } = this.document;
    output.push(`namespace ${namespaceOf(this.context, directives)} {\n`);
    const inheritedUsings: Directive[] = [];
    for (const each of lastOfEach(this.all('using'), ({ value }) => value)) {
      if (each.start === undefined) inheritedUsings.push(each);
      else output.push('using ', pieceOf(each), ';\n');
    }
    this.writeHeader();
    output.push(' {\n');
    this.writeProperties();
    const rendering = this.isComponent ? RENDER_COMPONENT : RENDER_VIEW;
    const method = statements.length > 0 ? [rendering, ...statements, '\n}\n'] : [];
    return { pieces: output.concat(method, members, '\n}\n}\n'), inheritedUsings };
  }

  private apply(directives: readonly Directive[]): void {
    for (const each of directives) if (each.value !== '') getOrAdd(this.directives, each.name, () => []).push(each);
  }

  private all(name: string): readonly Directive[] {
    return this.directives.get(name) ?? [];
  }

  private writeHeader(): void {
    const { output } = this;
    const typeParameters = this.all('typeparam');
    const nameEnd = ({ value }: Directive): number => value.search(/\s|$/);
    for (const each of this.all('attribute')) output.push(pieceOf(each));
    output.push(`${this.isComponent ? 'public partial' : 'internal sealed'} class ${this.name}`);
    typeParameters.forEach((each, index) => output.push(index === 0 ? '<' : ', ', pieceOf(each, 0, nameEnd(each))));
    output.push(typeParameters.length > 0 ? '> : ' : ' : ');
    this.writeType(this.all('inherits').at(-1)!);
    for (const each of this.all('implements')) output.push(', ', pieceOf(each));
    for (const each of typeParameters) output.push(pieceOf(each, nameEnd(each)));
  }

  private writeProperties(): void {
    const { output, model } = this;
    const nameStart = ({ value }: Directive): number => Math.max(value.lastIndexOf(' '), value.lastIndexOf('\t')) + 1;
    for (const each of lastOfEach(this.all('inject'), (each) => each.value.slice(nameStart(each)))) {
      output.push(this.isComponent ? 'private ' : 'public ');
      this.writeType(each, each.value.slice(0, nameStart(each)).trimEnd().length);
      output.push(' ', pieceOf(each, nameStart(each)), ' { get; set; }\n');
    }
    if (!this.isPage) return;
    output.push(`public ${MVC}.ViewFeatures.ViewDataDictionary<${model}> ViewData { get; }\n`);
    output.push(`public ${model} Model { get; }\n`);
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

function lastOfEach<T>(items: readonly T[], keyOf: (item: T) => string): Iterable<T> {
  const byKey = new Map<string, T>();
  for (const item of items) byKey.set(keyOf(item), item);
  return byKey.values();
}
