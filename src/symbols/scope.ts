import { getOrAdd, innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, memoOf, noteRead, recall, remember } from '../core/reads';
import type { UsingDirective } from '../core/using-directive';
import { type TypeParameterDeclaration, type TypeText, typeKey } from '../declarations/model';
import { qualify } from '../declarations/plain';
import type { Assembly } from './assembly';
import { findNestedType } from './hierarchy';
import { Imports } from './imports';
import { KEYWORD_TYPES } from './keywords';
import { type InheritedConstraints, TypeParameter } from './type-parameter';
import type { TypeSymbol } from './type-symbol';
import { parseType, type TypeSyntax } from './type-syntax';
import { areIdentical, construct, DYNAMIC, isValueType, type Type, UNKNOWN, VOID } from './types';

export interface Namespace {
  readonly kind: 'namespace';
  readonly name: string;
}

export type Meaning = Type | Namespace;

interface Level {
  readonly namespace?: string;
  readonly usings?: readonly UsingDirective[];
  /** At a file's top level: not all of them are the project's global ones. */
  readonly hasOwnUsings?: boolean;
  readonly typeParameters?: readonly TypeParameter[];
  /** The type whose nested types are in scope. */
  readonly type?: TypeSymbol;
}

const CONTEXTUAL_KEYWORDS = ['nint', 'nuint'];
const sharedScopes = new WeakMap<Assembly, Map<string | undefined, Scope>>();
const GLOBAL: Namespace = { kind: 'namespace', name: '' };

/** One level of a chain that gives names of types and namespaces their meaning. */
export class Scope {
  private meanings?: Map<TypeText, Memo<Meaning>>;
  private resolvedImports?: Memo<Imports>;

  constructor(
    readonly assembly: Assembly,
    /** The source file, for its `file` types. */
    readonly path: string | undefined,
    readonly parent: Scope | undefined,
    readonly level: Level,
  ) {}

  enter(level: Level): Scope {
    return new Scope(this.assembly, this.path, this, level);
  }

  /** Declares type parameters, whose constraints may mention each other. */
  declare(
    declarations: readonly TypeParameterDeclaration[] | undefined,
    inherit?: (index: number) => InheritedConstraints | undefined,
  ): { scope: Scope; typeParameters: readonly TypeParameter[] } {
    if (!declarations?.length) return { scope: this, typeParameters: [] };
    const typeParameters = declarations.map(
      (each, index) =>
        new TypeParameter(each, () => scope, inherit && ((): InheritedConstraints | undefined => inherit(index))),
    );
    const scope: Scope = this.enter({ typeParameters });
    return { scope, typeParameters };
  }

  get imports(): Imports | undefined {
    const { usings, namespace } = this.level;
    if (!usings) return undefined;
    noteRead(Fact.Imports, this.path);
    if (usings.length === 0) return undefined;
    return recall((this.resolvedImports ??= memoOf(() => new Imports(usings, this.withoutImports(namespace)))));
  }

  /** The usings of a project's files are much alike, so those that can be are resolved in a scope that files share. */
  private withoutImports(namespace: string | undefined): Scope {
    const { assembly, path, parent } = this;
    const isShared = parent?.hasOnlyGlobalUsings !== false && !(path !== undefined && assembly.hasFileTypes(path));
    if (!isShared) return new Scope(assembly, path, parent, { namespace });
    return getOrAdd(
      innerMap(sharedScopes, assembly),
      namespace,
      () => new Scope(assembly, undefined, parent?.withoutPath, { namespace }),
    );
  }

  private get hasOnlyGlobalUsings(): boolean {
    const { level, parent } = this;
    return parent ? !level.usings?.length && parent.hasOnlyGlobalUsings : level.hasOwnUsings !== true;
  }

  private get withoutPath(): Scope {
    return new Scope(this.assembly, undefined, this.parent?.withoutPath, this.level);
  }

  resolveType(text: TypeText): Type {
    return asType(this.resolveMeaning(text));
  }

  resolveMeaning(text: TypeText): Meaning {
    return remember((this.meanings ??= new Map()), text, () => this.resolve(parseType(text)));
  }

  /** What a simple name means here; `undefined` when nothing known has that name. */
  lookUp(name: string, args: readonly Type[]): Meaning | undefined {
    return this.lookUpHere(name, args) ?? this.parent?.lookUp(name, args);
  }

  /** What `left.name` means. */
  lookUpIn(left: Meaning, name: string, args: readonly Type[]): Meaning | undefined {
    if (left.kind === 'named') return findNestedType(left, name, args, this.assembly);
    if (left.kind !== 'namespace') return undefined;
    const definition = this.assembly.findType(left.name, typeKey(name, args.length), this.path);
    if (definition) return definition === 'ambiguous' ? UNKNOWN : construct(definition, args);
    const namespace = qualify(left.name, name);
    return args.length === 0 && this.assembly.seesNamespace(namespace)
      ? { kind: 'namespace', name: namespace }
      : undefined;
  }

  lookUpHere(name: string, args: readonly Type[]): Meaning | undefined {
    const { namespace, typeParameters, type } = this.level;
    const parameter = args.length === 0 ? typeParameters?.find((each) => each.name === name) : undefined;
    if (parameter) return parameter;
    if (type) return findNestedType(type.type, name, args, this.assembly);
    if (namespace === undefined) return undefined;
    return this.lookUpIn({ kind: 'namespace', name: namespace }, name, args) ?? this.lookUpImported(name, args);
  }

  private lookUpImported(name: string, args: readonly Type[]): Meaning | undefined {
    const { imports } = this;
    if (!imports) return undefined;
    const aliased = args.length === 0 ? imports.alias(name) : undefined;
    if (aliased) return aliased;
    const key = typeKey(name, args.length);
    const found: Type[] = [];
    for (const namespace of imports.namespaces) {
      const definition = this.assembly.findType(namespace, key, this.path);
      if (definition) found.push(definition === 'ambiguous' ? UNKNOWN : construct(definition, args));
    }
    for (const type of imports.staticTypes) {
      const nested = findNestedType(type, name, args, this.assembly);
      if (nested) found.push(nested);
    }
    return found.slice(1).every((type) => areIdentical(type, found[0]!)) ? found[0] : UNKNOWN;
  }

  private resolve(syntax: TypeSyntax): Meaning {
    const typeOf = (part: TypeSyntax): Type => asType(this.resolve(part));
    switch (syntax.kind) {
      case 'name':
        return this.resolveName(syntax, typeOf);
      case 'array':
        return { kind: 'array', element: typeOf(syntax.element), rank: syntax.rank };
      case 'pointer':
        return { kind: 'pointer', element: typeOf(syntax.element) };
      case 'nullable': {
        const element = typeOf(syntax.element);
        // On an override's type parameter, `?` means `Nullable` unless `class` or `default` is written beside it.
        const isStruct = element.kind === 'parameter' && element.inheritsSilently ? true : isValueType(element);
        if (isStruct === undefined) return UNKNOWN;
        return isStruct ? this.assembly.nullable(element) : element;
      }
      case 'tuple':
        return this.assembly.tuple(syntax.elements.map(typeOf), syntax.names);
      case 'invalid':
        return UNKNOWN;
    }
  }

  private resolveName(syntax: TypeSyntax & { kind: 'name' }, typeOf: (part: TypeSyntax) => Type): Meaning {
    const { alias, segments, isVerbatim } = syntax;
    const word = alias === undefined && segments.length === 1 && !isVerbatim ? segments[0]!.name : '';
    if (word === 'void') return VOID;
    if (KEYWORD_TYPES.has(word) && !CONTEXTUAL_KEYWORDS.includes(word)) return this.assembly.keywordType(word);

    let meaning: Meaning | undefined;
    if (alias !== undefined) meaning = alias === 'global' ? GLOBAL : (this.findAlias(alias) ?? UNKNOWN);
    for (const { name, args } of segments) {
      const types = args.map(typeOf);
      meaning = meaning ? this.lookUpIn(meaning, name, types) : this.lookUp(name, types);
      if (meaning) continue;
      if (word === 'dynamic') return DYNAMIC;
      return CONTEXTUAL_KEYWORDS.includes(word) ? this.assembly.keywordType(word) : UNKNOWN;
    }
    return meaning ?? UNKNOWN;
  }

  private findAlias(name: string): Meaning | undefined {
    return this.imports?.alias(name) ?? this.parent?.findAlias(name);
  }
}

function asType(meaning: Meaning): Type {
  return meaning.kind === 'namespace' ? UNKNOWN : meaning;
}
