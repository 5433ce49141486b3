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
  const name = isComponent(context) ? (relativePath.at(-1) ?? '') : relativePath.join('/');
  return identifierFor(name.slice(0, name.lastIndexOf('.')));
}

/** The nearest `@namespace`, or a component's root namespace, with the folders from there to the file. */
export function namespaceOf(context: RazorContext, own: Directive | undefined): string {
  if (own) return dottedNameFor(own.value);
  const { rootNamespace, relativePath, imports } = context;
  const isNamed = ({ name, value }: Directive): boolean => name === 'namespace' && value !== '';
  const nearest = imports.findLast(({ directives }) => directives.some(isNamed));
  if (!nearest && !isComponent(context)) return VIEWS_NAMESPACE;
  const start = dottedNameFor(nearest?.directives.findLast(isNamed)?.value ?? rootNamespace);
  return relativePath
    .slice(nearest?.depth ?? 0, -1)
    .reduce((name, folder) => `${name}.${identifierFor(folder)}`, start);
}

function dottedNameFor(written: string): string {
  if (/^[A-Z]\w*(?:\.[A-Z]\w*)*$/.test(written)) return written;
  return written
    .split('.')
    .map((name) => identifierFor(name.replace(/^@/, '')))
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
