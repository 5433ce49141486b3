import type { Directive } from './directives';
import { isComponentFile } from './file-names';

export interface ImportedDirectives {
  /** How many folders lie between the project's and the imports file. */
  readonly depth: number;
  readonly directives: readonly Directive[];
}

/** What a project tells the Razor compiler about one file. Plain data. */
export interface RazorContext {
  readonly rootNamespace: string;
  /** The folders below the project's, and the file's name. */
  readonly relativePath: readonly string[];
  /** Outermost first. */
  readonly imports: readonly ImportedDirectives[];
  /** Of all the above but the file's name. */
  readonly digest: string;
}

const VIEWS_NAMESPACE = 'AspNetCoreGeneratedDocument';

export function isComponent({ relativePath }: RazorContext): boolean {
  return isComponentFile(relativePath.at(-1) ?? '');
}

export function classNameOf(context: RazorContext): string {
  const { relativePath } = context;
  return identifierFor((isComponent(context) ? relativePath.slice(-1) : relativePath).join('/').replace(/\.\w+$/, ''));
}

/** The nearest `@namespace`, or a component's root namespace, with the folders from there to the file. */
export function namespaceOf(context: RazorContext, own: readonly Directive[]): string {
  const { rootNamespace, relativePath, imports } = context;
  const folders = relativePath.slice(0, -1);
  let named: { depth: number; value: string } | undefined;
  for (const { depth, directives } of [...imports, { depth: folders.length, directives: own }])
    for (const { name, value } of directives) if (name === 'namespace' && value) named = { depth, value };
  if (!named && !isComponent(context)) return VIEWS_NAMESPACE;
  const { depth, value } = named ?? { depth: 0, value: rootNamespace };
  return [...value.split('.').map((name) => name.replace(/^@/, '')), ...folders.slice(depth)]
    .map(identifierFor)
    .join('.');
}

function identifierFor(name: string): string {
  if (/^[A-Z]\w*$/.test(name)) return name;
  const identifier = name
    .replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]/gu, '_')
    .replace(/^(?![\p{L}\p{Nl}_])/u, '_');
  // It may be a keyword.
  return /^[a-z]+$/.test(identifier) ? `@${identifier}` : identifier;
}
