import { getOrAdd } from '../core/collections';
import type { UsingDirective } from '../core/using-directive';
import { extractDeclarations } from '../declarations/extract';
import type { Unfinished } from '../declarations/header-reader';
import type {
  FileDeclarations,
  MemberDeclaration,
  NamespaceDeclaration,
  SourceTypeDeclaration,
} from '../declarations/model';
import type { Unwritten } from '../razor/class-writer';
import type { Directive } from '../razor/directives';

const parsedUsings = new WeakMap<Directive, UsingDirective | undefined>();
const parsedLists = new WeakMap<readonly Directive[], readonly UsingDirective[] | undefined>();

/** Completes the one namespace and the one class of a Razor file, in declarations that nobody else has yet. */
export function addUnwritten(declarations: Unfinished<FileDeclarations>, unwritten: Unwritten): void {
  const { baseClass, renderParameters } = unwritten;
  const usings = getOrAdd(parsedLists, unwritten.usings, () => parseAll(unwritten.usings));
  const namespace: Unfinished<NamespaceDeclaration> | undefined = declarations.root.namespaces[0];
  const type: Unfinished<SourceTypeDeclaration> | undefined = namespace?.types[0];
  const render: Unfinished<MemberDeclaration> | undefined = type?.members.find(({ kind }) => kind === 'method');
  if (!usings) declarations.syntaxErrorAt = 0;
  else if (namespace) namespace.usings = namespace.usings.length > 0 ? usings.concat(namespace.usings) : usings;
  if (type && baseClass !== undefined) type.bases = type.bases ? [baseClass, ...type.bases] : [baseClass];
  if (render && renderParameters) render.parameters = renderParameters;
}

/** Undefined if one does not parse. */
function parseAll(directives: readonly Directive[]): UsingDirective[] | undefined {
  const usings = directives.map((each) => getOrAdd(parsedUsings, each, () => parseUsing(each.value)));
  return usings.every((each) => each !== undefined) ? usings : undefined;
}

function parseUsing(value: string): UsingDirective | undefined {
  const { root, syntaxErrorAt } = extractDeclarations('', `using ${value};`, []);
  return syntaxErrorAt === undefined ? root.usings[0] : undefined;
}
