import { Fact, type FactKind, factOf } from '../core/facts';
import { spanContains } from '../core/span';
import type {
  FileDeclarations,
  MemberDeclaration,
  NamespaceDeclaration,
  SourceRange,
  SourceTypeDeclaration,
} from '../declarations/model';
import { codeHoldersOf, isClassicExtension, isOperatorName, keyOf } from '../declarations/plain';

/** A type without its contents, a block without its members, or a member. */
interface Item {
  /** Equal for two items that differ at most in their bodies and offsets. */
  readonly shape: string;
  /** What changes when it comes or goes. */
  readonly facts: readonly (readonly [FactKind, string?, string?])[];
}

interface DeclarationDiff {
  /** Of types, members and extensions. */
  readonly facts: readonly number[];
  /** Whether the using directives differ, or the scopes that they stand in. */
  readonly hasOtherImports: boolean;
  /** Whether the two differ in more than bodies and offsets. */
  readonly isRedeclared: boolean;
}

/** A file that is added or deleted has no declarations on one side. */
export function diffDeclarations(before?: FileDeclarations, after?: FileDeclarations): DeclarationDiff {
  const [old, now] = [itemsOf(before), itemsOf(after)];
  const [oldShapes, newShapes] = [new Set(old.map(shapeOf)), new Set(now.map(shapeOf))];
  const [kept, alsoKept] = [
    old.filter(({ shape }) => newShapes.has(shape)),
    now.filter(({ shape }) => oldShapes.has(shape)),
  ];
  // Messages list members in the order of their declarations.
  const isReordered = kept.length !== alsoKept.length || kept.some(({ shape }, at) => shape !== alsoKept[at]!.shape);
  const changed = [...old, ...now].filter(({ shape }) => isReordered || !oldShapes.has(shape) || !newShapes.has(shape));
  const hasOtherImports = importsOf(before) !== importsOf(after);
  return {
    facts: changed.flatMap(({ facts }) => facts.map((fact) => factOf(...fact))),
    hasOtherImports,
    isRedeclared: changed.length > 0 || hasOtherImports || restOf(before) !== restOf(after),
  };
}

function shapeOf({ shape }: Item): string {
  return shape;
}

function importsOf(declarations: FileDeclarations | undefined): string {
  if (!declarations) return '';
  const holders = codeHoldersOf(declarations);
  const scopeOf = (each: NamespaceDeclaration): unknown => [
    each.name,
    each.usings,
    holders.has(each),
    each.namespaces.map(scopeOf),
  ];
  return JSON.stringify(scopeOf(declarations.root));
}

function restOf(declarations: FileDeclarations | undefined): string {
  const { topLevelStatements, previewExtensions, conditionalRegions, isGenerated, syntaxErrorAt } = declarations ?? {};
  const parts = [topLevelStatements, conditionalRegions, isGenerated, syntaxErrorAt].map((part) => part !== undefined);
  return JSON.stringify([parts, previewExtensions]);
}

function itemsOf(declarations: FileDeclarations | undefined): Item[] {
  if (!declarations) return [];
  const { root, conditionalRegions = [], isGenerated, syntaxErrorAt } = declarations;
  const items: Item[] = [];
  const add = (outer: string, header: { range: SourceRange }, facts: Item['facts']): string => {
    const conditions = conditionalRegions.filter((region) => spanContains(region, header.range.nameStart));
    const shape =
      outer + JSON.stringify([{ ...header, range: undefined }, ...conditions.map(({ symbols }) => symbols)]);
    items.push({ shape, facts });
    return shape;
  };
  const addType = (type: SourceTypeDeclaration, prefix: string, outer?: SourceTypeDeclaration): void => {
    const { name, members, blocks = [], nested = [], ...header } = type;
    const shape = add(prefix + name, header, [
      [Fact.Type, keyOf(type), outer?.name],
      [Fact.Contents, (outer ?? type).name],
      ...(type.invoke ? factsOfMember(type.invoke, name, false) : []),
      ...(type.primaryParameters ?? []).map((parameter) => [Fact.AnyMember, parameter.name] as const),
    ]);
    for (const member of members) add(shape, member, factsOfMember(member, name, isClassicExtension(member)));
    for (const { members: inBlock, ...block } of blocks) {
      const blockShape = add(shape, block, [
        [Fact.Contents, name],
        [Fact.AnyMember, block.receiver.name],
      ]);
      for (const member of inBlock) add(blockShape, member, factsOfMember(member, name, true));
    }
    for (const inner of nested) addType(inner, shape, type);
  };
  const addNamespace = ({ types, namespaces }: NamespaceDeclaration, prefix: string): void => {
    for (const type of types) addType(type, prefix);
    namespaces.forEach((inner, index) => addNamespace(inner, `${prefix}${index} ${inner.name} `));
  };
  // Rules trust no declaration of a file that does not parse, and leave those of a generated one alone.
  addNamespace(root, `${isGenerated} ${syntaxErrorAt !== undefined} `);
  return items;
}

function factsOfMember({ name }: MemberDeclaration, owner: string, isExtension: boolean): Item['facts'] {
  return [
    [Fact.Member, owner, name],
    [Fact.Contents, owner],
    [Fact.AnyMember, name],
    ...(isExtension ? [[Fact.Extension, name] as const] : []),
    ...(isExtension && isOperatorName(name) ? [[Fact.ExtensionOperators] as const] : []),
  ];
}
