import { distinct, getOrAdd, innerMap } from '../core/collections';
import { typeKey, type TypeDeclaration, type TypeText } from '../declarations/model';
import { extensionNames } from '../declarations/plain';
import { MetadataError } from './ecma335/byte-reader';
import { MethodFlag, TypeFlag } from './ecma335/flags';
import { MetadataModule } from './ecma335/module';
import { readMetadataSection } from './ecma335/pe-file';
import { hostsByName, type ExtensionHost, type Library, type TypeAddress } from './library';
import { Attributes, Marker } from './reader/attributes';
import { ReaderContext } from './reader/context';
import { groupingTypes } from './reader/extension-blocks';
import { enumsMarkedBy, membersReturning, membersReturningDynamic, typesImplementing } from './reader/searches';
import { readTypeDeclaration, readTypeHeader, visibleTypeName } from './reader/types';

export interface AssemblyOptions {
  /** Told of each type that turns out to be corrupt. That type is then absent. */
  readonly onDamage: (error: MetadataError) => void;
  /** Lists no internal types and members, whoever may see them. */
  readonly ignoresFriends?: boolean;
  /** Lets base lists leave out the internal interfaces of other assemblies, where all of those are at hand. */
  readonly isPublicElsewhere?: (namespace: string, key: string) => boolean;
}

/** A type that was moved to another assembly. */
interface TypeForward extends TypeAddress {
  readonly assembly: string;
}

/** Throws a MetadataError, or an error of the file system. */
export function openAssembly(path: string, options: AssemblyOptions): AssemblyLibrary {
  return new AssemblyLibrary(readMetadataSection(path), options);
}

/** Opening lists the types and the extension names. After that, nothing throws. */
export class AssemblyLibrary implements Library {
  readonly isFramework = false;
  readonly name: string;
  readonly version: readonly number[];
  readonly internalsVisibleTo: readonly string[];
  readonly hosts: ExtensionHost[] = [];
  private readonly context: ReaderContext;
  private readonly rows = new Map<string, Map<string, number>>();
  private readonly types = new Map<number, TypeDeclaration | undefined>();
  private readonly mentions = new Map<string, boolean>();
  private readonly implementations = new Map<string, readonly string[]>();
  private namespaceList?: readonly string[];
  private hostIndex?: ReadonlyMap<string, readonly TypeAddress[]>;
  private hash?: string;

  constructor(
    private readonly metadata: Buffer,
    private readonly options: AssemblyOptions,
  ) {
    const module = new MetadataModule(metadata);
    const { Assembly } = module.tables;
    if (Assembly.count === 0) throw new MetadataError('it is a module without an assembly manifest');
    this.name = Assembly.text(1, 'name');
    this.version = (['major', 'minor', 'build', 'revision'] as const).map((part) => Assembly.value(1, part));
    const friends = new Attributes(module, { table: 'Assembly', row: 1 }).strings(Marker.InternalsVisibleTo);
    this.internalsVisibleTo = options.ignoresFriends ? [] : friends.map((friend) => friend.split(',')[0]!.trim());
    this.context = new ReaderContext(module, this.internalsVisibleTo.length > 0, options.isPublicElsewhere);
    this.listTypes();
  }

  get id(): string {
    this.hash ??= process.getBuiltinModule('node:crypto').createHash('sha256').update(this.metadata).digest('hex');
    return `${this.name}@${this.hash.slice(0, 32)}`;
  }

  namespaces(): readonly string[] {
    return (this.namespaceList ??= [...this.rows.keys()]);
  }

  typeKeys(namespace: string): readonly string[] {
    return [...(this.rows.get(namespace)?.keys() ?? [])];
  }

  type(namespace: string, key: string): TypeDeclaration | undefined {
    const row = this.rows.get(namespace)?.get(key);
    if (row === undefined) return undefined;
    return getOrAdd(this.types, row, () => this.guarded(() => readTypeDeclaration(this.context, row)));
  }

  basesOf(namespace: string, key: string): readonly TypeText[] {
    const row = this.rows.get(namespace)?.get(key);
    return (row !== undefined && this.guarded(() => readTypeHeader(this.context, row).bases)) || [];
  }

  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return (this.hostIndex ??= hostsByName(this.hosts));
  }

  mayMention(name: string): boolean {
    const { names } = this.context.module;
    return getOrAdd(this.mentions, name, () => names.includes(`${name}\0`) || names.includes(`${name}\``));
  }

  typesWithEnumMarkedBy(attributeNames: readonly string[]): readonly TypeAddress[] {
    const mentioned = attributeNames.filter((name) => this.mayMention(name));
    const enums = (mentioned.length > 0 && this.guarded(() => enumsMarkedBy(this.context.module, mentioned))) || [];
    return enums.map(({ namespace, path: [key = ''] }) => ({ namespace, key }));
  }

  typesImplementing(fullName: string): readonly string[] {
    return getOrAdd(this.implementations, fullName, () => {
      const isMentioned = this.mayMention(fullName.slice(fullName.lastIndexOf('.') + 1));
      return (isMentioned && this.guarded(() => typesImplementing(this.context.module, fullName))) || [];
    });
  }

  membersReturning(fullNames: ReadonlySet<string>): readonly string[] {
    return this.guarded(() => membersReturning(this.context.module, fullNames)) ?? [];
  }

  membersReturningDynamic(): readonly string[] {
    return (
      (this.mayMention('DynamicAttribute') && this.guarded(() => membersReturningDynamic(this.context.module))) || []
    );
  }

  /** Of top-level types; nested ones follow them. A forward is not among `typeKeys`: its target declares the type. */
  forwards(): readonly TypeForward[] {
    const { AssemblyRef, ExportedType } = this.context.module.tables;
    const readForward = (row: number): TypeForward[] => {
      const target = ExportedType.handle(row, 'implementation');
      if (target.table !== 'AssemblyRef') return [];
      const assembly = AssemblyRef.text(target.row, 'name');
      return [{ namespace: ExportedType.text(row, 'namespace'), key: ExportedType.text(row, 'name'), assembly }];
    };
    return this.guarded(() => ExportedType.rows().flatMap(readForward)) ?? [];
  }

  private guarded<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof MetadataError)) throw error;
      this.options.onDamage(error);
      return undefined;
    }
  }

  private listTypes(): void {
    const { module } = this.context;
    const { GenericParam, TypeDef } = module.tables;
    const namespaceTexts = new Map<number, string>();
    for (let row = 1; row <= TypeDef.count; row++) {
      if ((TypeDef.value(row, 'flags') & TypeFlag.VisibilityMask) > TypeFlag.Public) continue;
      const name = visibleTypeName(this.context, row);
      if (name === undefined) continue;
      const namespace = getOrAdd(namespaceTexts, TypeDef.value(row, 'namespace'), () => TypeDef.text(row, 'namespace'));
      const key = typeKey(name, GenericParam.pointingAt('owner', { table: 'TypeDef', row }).length);
      innerMap(this.rows, namespace).set(key, row);
      if (key !== name || !new Attributes(module, { table: 'TypeDef', row }).has(Marker.Extension)) continue;
      const names = distinct(this.readExtensionNames(row));
      if (names.length > 0) this.hosts.push({ namespace, key, names });
    }
  }

  private readExtensionNames(hostRow: number): string[] {
    const { module } = this.context;
    const { MethodDef, TypeDef } = module.tables;
    if (groupingTypes(module, hostRow).length > 0) return extensionNames(readTypeDeclaration(this.context, hostRow));
    const isExtension = (row: number): boolean => {
      const flags = MethodDef.value(row, 'flags');
      return (
        (flags & MethodFlag.Static) !== 0 &&
        this.context.memberAccess(flags) !== 0 &&
        new Attributes(module, { table: 'MethodDef', row }).has(Marker.Extension)
      );
    };
    return TypeDef.run(hostRow, 'methods')
      .filter(isExtension)
      .map((row) => MethodDef.text(row, 'name'));
  }
}
