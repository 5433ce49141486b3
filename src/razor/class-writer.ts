// The class that the Razor compiler makes of a file, as far as it decides what names mean.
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

export function writeClass(document: RazorDocument, context: RazorContext): Piece[] {
  return new ClassWriter(document, context).write();
}

class ClassWriter {
  private readonly isComponent: boolean;
  private readonly isPage: boolean;
  private readonly name: string;
  /** Of those that say the same, the last one counts. */
  private readonly directives: readonly Directive[];

  constructor(
    private readonly document: RazorDocument,
    private readonly context: RazorContext,
  ) {
    this.isComponent = isComponent(context);
    this.isPage = !this.isComponent && document.directives.some(({ name }) => name === 'page');
    this.name = classNameOf(context);
    this.directives = [
      ...(this.isComponent ? COMPONENT_DEFAULTS : this.isPage ? PAGE_DEFAULTS : VIEW_DEFAULTS),
      ...context.imports.flatMap(({ directives }) => directives),
      ...document.directives,
    ];
  }

  write(): Piece[] {
    const { directives, statements, members } = this.document;
    return [
      `namespace ${namespaceOf(this.context, directives)} {\n`,
      ...lastOfEach(this.all('using'), ({ value }) => value).flatMap((each) => ['using ', pieceOf(each), ';\n']),
      ...this.header(),
      // Baselines hold these signatures as the place of a finding in markup.
      this.isComponent
        ? ` {\nprotected override void BuildRenderTree(${COMPONENTS}.Rendering.RenderTreeBuilder __builder) {`
        : ' {\npublic override async global::System.Threading.Tasks.Task ExecuteAsync() {',
      ...statements,
      '\n}\n',
      ...members,
      '\n',
      ...this.properties(),
      '}\n}\n',
    ];
  }

  private all(name: string): Directive[] {
    return this.directives.filter((directive) => directive.name === name && directive.value !== '');
  }

  private header(): Piece[] {
    const typeParameters = this.all('typeparam').map((each) => ({ each, nameEnd: each.value.search(/\s|$/) }));
    return [
      ...this.all('attribute').map((each) => pieceOf(each)),
      `${this.isComponent ? 'public partial' : 'internal sealed'} class ${this.name}`,
      ...typeParameters.flatMap(({ each, nameEnd }, index) => [index === 0 ? '<' : ', ', pieceOf(each, 0, nameEnd)]),
      typeParameters.length > 0 ? '> : ' : ' : ',
      ...this.all('inherits')
        .slice(-1)
        .flatMap((each) => this.typeIn(each)),
      ...this.all('implements').flatMap((each) => [', ', pieceOf(each)]),
      ...typeParameters.map(({ each, nameEnd }) => pieceOf(each, nameEnd)),
    ];
  }

  private properties(): Piece[] {
    const injected = this.all('inject').map((each) => ({ each, nameStart: each.value.search(/\S+$/) }));
    const properties = lastOfEach(injected, ({ each, nameStart }) => each.value.slice(nameStart)).flatMap(
      ({ each, nameStart }) => [
        this.isComponent ? 'private ' : 'public ',
        ...this.typeIn(each, each.value.slice(0, nameStart).trimEnd().length),
        ' ',
        pieceOf(each, nameStart),
        ' { get; set; }\n',
      ],
    );
    if (!this.isPage) return properties;
    const { model } = this;
    return [
      ...properties,
      `public ${MVC}.ViewFeatures.ViewDataDictionary<${model}> ViewData { get; }\npublic ${model} Model { get; }\n`,
    ];
  }

  /** The type at the start of a directive. In a view, `TModel` stands for the model's type. */
  private typeIn(directive: Directive, end = directive.value.length): Piece[] {
    if (this.isComponent || !directive.value.endsWith(MODEL_ARGUMENT, end)) return [pieceOf(directive, 0, end)];
    return [pieceOf(directive, 0, end - MODEL_ARGUMENT.length), `<${this.model}>`];
  }

  private get model(): string {
    return this.all('model').at(-1)?.value ?? (this.isPage ? this.name : 'dynamic');
  }
}

function lastOfEach<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
