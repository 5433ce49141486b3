import { distinct, getOrAdd, innerMap } from '../../core/collections';
import type { Span } from '../../core/span';
import {
  Modifier,
  type NamespaceDeclaration,
  type SourceBlockDeclaration,
  type SourceMemberDeclaration,
  type SourceTypeDeclaration,
} from '../../declarations/model';
import type { Preprocessed } from '../../source/preprocess';
import type { FileModel } from '../../symbols/file-model';
import type { Surroundings } from './body-reach';
import { BodyText } from './body-text';
import { CompilationChange } from './compilation-change';
import { type Import, importsIn, importsInOnlyOne } from './imports';
import { constraintsOf } from './plain-members';
import { BodyScreen, type SuspectUse } from './suspect-uses';
import { namesIn, qualifiedNameOf } from './type-words';

/** A member, or the top-level statements, in which a use may bind differently after an upgrade. */
interface SuspectBody {
  readonly start: number;
  readonly uses: readonly SuspectUse[] | 'all';
}

/** A piece of code with the declarations around it, the outermost first. */
interface Code {
  readonly span: Span;
  readonly member?: SourceMemberDeclaration;
  readonly types: readonly SourceTypeDeclaration[];
  readonly block?: SourceBlockDeclaration;
}

/** By where the code starts. The frameworks of a project share them. */
const bodyTexts = new WeakMap<Preprocessed, Map<number, BodyText>>();

/** `upgraded` is the same file in another compilation. Nothing is parsed. */
export function suspectBodies(file: FileModel, upgraded: FileModel): SuspectBody[] {
  const change = CompilationChange.between(
    file.assembly,
    upgraded.assembly,
    file.assembly.solution.viewsOf(file.path).length,
  );
  const [usings, laterUsings] = [usingsIn(file), usingsIn(upgraded)];
  const changedImports = importsInOnlyOne(usings, laterUsings);
  const [imported, laterImported] = [staticImportsOf(usings), staticImportsOf(laterUsings)];
  const surroundings = new Map<object, Surroundings>();
  const surroundingsOf = ({ types, block }: Code): Surroundings => {
    const own = types.length > 0 ? types.map(({ name }) => name) : ['Program'];
    const parts = own.flatMap((name) => change.before.typesNamed(name)).map(({ declaration }) => declaration);
    const constraints = [...parts, ...(block ? [block] : [])].flatMap((each) => constraintsOf(each.typeParameters));
    const texts = [...constraints, ...usings.filter(({ isStatic }) => isStatic).map(({ target }) => target)];
    return {
      self: change.receiverOfAll([...own, ...imported], [...own, ...laterImported]),
      typeNames: [...texts, block?.receiver.type ?? ''].flatMap(namesIn),
      constraints: constraints.flatMap(namesIn),
    };
  };
  return codeOf(file).flatMap((piece): SuspectBody | [] => {
    const { span, member } = piece;
    const { start, end } = span;
    const { code } = file.unit.preprocessed;
    const text = code.slice(start, end);
    if (member && !(member.modifiers & Modifier.HasBody) && !text.includes('=')) return [];
    const laterText = file.unit === upgraded.unit ? text : upgraded.unit.preprocessed.code.slice(start, end);
    if (text !== laterText) return laterText.trim() === '' ? [] : { start, uses: 'all' };
    const body = getOrAdd(
      innerMap(bodyTexts, file.unit.preprocessed),
      start,
      () => new BodyText(code, span, member?.range.nameEnd),
    );
    // Only calls are compared, and the other uses that an extension may be behind.
    if (!body.hasCall && ![...body.memberNames].some((name) => change.before.index.hosts.has(name))) return [];
    const hasField = change.language.addsSpanConversions && member?.kind === 'property' && body.words.has('field');
    if (hasField || (member && inheritsConstraints(member))) return { start, uses: 'all' };
    const around = getOrAdd(surroundings, piece.block ?? piece.types, () => surroundingsOf(piece));
    const uses = new BodyScreen(change, body, around, changedImports).suspects();
    return uses.length > 0 ? { start, uses } : [];
  });
}

function inheritsConstraints({ typeParameters, modifiers }: SourceMemberDeclaration): boolean {
  return typeParameters !== undefined && (modifiers & (Modifier.Override | Modifier.ExplicitImplementation)) !== 0;
}

function usingsIn({ unit, assembly }: FileModel): Import[] {
  return [...importsIn(unit.declarations.root), ...assembly.index.globalUsings];
}

function staticImportsOf(usings: readonly Import[]): string[] {
  return distinct(usings.flatMap(({ isStatic, target }) => (isStatic ? qualifiedNameOf(target) : [])));
}

function codeOf({ unit: { declarations } }: FileModel): Code[] {
  const byStart = new Map<number, Code>();
  const addType = (type: SourceTypeDeclaration, outer: readonly SourceTypeDeclaration[]): void => {
    const types = [...outer, type];
    // The variables of one field declaration share their code.
    for (const member of type.members.toReversed())
      byStart.set(member.range.start, { span: member.range, member, types });
    for (const block of type.blocks ?? [])
      for (const member of block.members) byStart.set(member.range.start, { span: member.range, member, types, block });
    type.nested?.forEach((nested) => addType(nested, types));
  };
  const addNamespace = ({ types, namespaces }: NamespaceDeclaration): void => {
    for (const type of types) addType(type, []);
    namespaces.forEach(addNamespace);
  };
  addNamespace(declarations.root);
  const { topLevelStatements: span } = declarations;
  return [...(span ? [{ span, types: [] }] : []), ...byStart.values()].sort((a, b) => a.span.start - b.span.start);
}
