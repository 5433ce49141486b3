import { distinct, getOrAdd } from '../core/collections';
import { Fact, type FactKind, factOf } from '../core/facts';
import { type FileDeclarations, type FileSummary, Modifier, type NamespaceDeclaration } from '../declarations/model';
import { contentsOf, extensionNames, indexKeyOf, plainMembersOf, qualify } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import { mayHaveWord } from '../declarations/word-filter';
import { bareAttributeName } from './attributes';
import { mayExtendEnums } from './enum-signs';
import { simpleNameOf } from './type-syntax';

const summaries = new WeakMap<SourceUnit, FileSummary>();

export function summaryOf(unit: SourceUnit): FileSummary {
  return unit.summary ?? getOrAdd(summaries, unit, () => summarize(unit.declarations));
}

export function summarize(declarations: FileDeclarations): FileSummary {
  const { root, isGenerated, syntaxErrorAt, attributes } = declarations;
  const namespaces: FileSummary['namespaces'][number][] = [];
  const hosts: NonNullable<FileSummary['hosts']>[number][] = [];
  const addNamespace = ({ types, namespaces: inner }: NamespaceDeclaration, name: string): void => {
    if (name !== '' || types.length > 0) namespaces.push([name, ...types.map((type) => indexKeyOf(type, ''))]);
    for (const type of types) {
      const names = type.modifiers & (Modifier.Static | Modifier.Partial) ? distinct(extensionNames(type)) : [];
      if (names.length > 0) hosts.push([name, indexKeyOf(type, ''), ...names]);
    }
    for (const each of inner) addNamespace(each, qualify(name, each.name));
  };
  addNamespace(root, '');
  const globalUsings = root.usings.filter(({ isGlobal }) => isGlobal);
  return {
    isGenerated,
    syntaxErrorAt,
    attributes,
    globalUsings: globalUsings.length > 0 ? globalUsings : undefined,
    namespaces,
    hosts: hosts.length > 0 ? hosts : undefined,
    marks: marksOf(declarations, hosts.length > 0),
  };
}

/** What `filesWith` finds a file by. */
function marksOf(declarations: FileDeclarations, hasExtensions: boolean): Uint32Array {
  const marks = new Set<number>();
  const mark = (kind: FactKind, name?: string): void => void marks.add(factOf(kind, name));
  const { types, usings } = contentsOf(declarations.root);
  for (const name of declarations.accessedNames) {
    mark(Fact.Access, name);
    if (hasExtensions) mark(Fact.AccessNearExtensions, name);
  }
  for (const { alias, target } of usings.filter((each) => each.alias !== undefined)) {
    mark(Fact.Alias, alias);
    mark(Fact.AliasTarget, simpleNameOf(target));
  }
  for (const type of types) {
    for (const { name, modifiers } of plainMembersOf(type)) {
      if (type.kind === 'enum') mark(Fact.EnumMember, name);
      else if (modifiers & Modifier.ExplicitImplementation) mark(Fact.ExplicitImplementation, name);
    }
    if (type.kind !== 'enum') continue;
    mark(Fact.AnyEnum);
    mark(Fact.Enum, type.name);
    if (type.marker) mark(Fact.EnumMarker);
    for (const { name } of type.attributes ?? []) mark(Fact.EnumMarker, bareAttributeName(name));
  }
  if (mayExtendEnums(declarations)) mark(Fact.EnumExtension);
  if (mayHaveWord(declarations.wordFilter, 'dynamic')) mark(Fact.DynamicWord);
  return Uint32Array.from(marks);
}
