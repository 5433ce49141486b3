import { bodyAt } from '../../binding/bodies';
import { Fact } from '../../core/facts';
import type { Location } from '../../core/span';
import { Modifier } from '../../declarations/model';
import type { FileModel } from '../../symbols/file-model';
import type { MemberSymbol, SourceExtension } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import { areIdentical } from '../../symbols/types';
import { isSameDeclaration } from './find-uses';

/**
 * The calls that reach an extension method although `winners` shadow it. They do so with type arguments, with named
 * arguments, or with arguments of other types than the declared ones.
 */
export function callsThatStillReach(
  member: SourceExtension,
  winners: readonly MemberSymbol[],
  solution: Solution,
): Location[] {
  if (member.kind !== 'method') return [];
  const needsTypeArguments = winners.some((winner) => takesEveryArgumentList(winner, member));
  if (needsTypeArguments && member.extension.typeParameters.length === 0) return [];
  const after = needsTypeArguments ? '(?=\\s*<)' : '(?![\\p{L}\\p{N}_])';
  const access = new RegExp(`(\\.\\s*@?)${member.name}${after}`, 'gu');
  return filesThatMayCall(member, solution).flatMap((file) =>
    [...file.unit.preprocessed.code.matchAll(access)].flatMap(({ 1: dot = '', index }) => {
      const body = bodyAt(file, index + dot.length);
      if (!body) return [];
      const name = body.nodeAt(index + dot.length);
      const use = body.useOf(name);
      const isReached = use.verdict === 'bound' && use.search && use.member && isSameDeclaration(member, use.member);
      return isReached ? file.locationOf(name) : [];
    }),
  );
}

/** With the same parameters, no argument can tell the two apart. Only a span's extensions are reached from other types. */
function takesEveryArgumentList(winner: MemberSymbol, { extension }: SourceExtension): boolean {
  const { type } = extension.receiver;
  return (
    winner.kind === 'method' &&
    winner.accessibility === 'public' &&
    type.kind === 'named' &&
    type.definition.kind !== 'interface' &&
    !type.definition.has(Modifier.Ref) &&
    winner.parameters.length === extension.parameters.length &&
    extension.parameters.every((own, index) => {
      const other = winner.parameters[index];
      return (
        own.name === other?.name &&
        (!own.isOptional || other.isOptional) &&
        (!own.isParams || other.isParams) &&
        areIdentical(own.type, other.type) === true
      );
    })
  );
}

function filesThatMayCall({ file, name, owner: { namespace } }: SourceExtension, solution: Solution): FileModel[] {
  const lastName = namespace.split('.').at(-1) ?? '';
  return solution.usersOf(file.assembly).flatMap((user) => {
    const isImported = user.index.globalUsings.some(({ target }) => target.includes(namespace));
    return user.filesWith(Fact.Access, name).filter(({ unit }) => isImported || unit.text.includes(lastName));
  });
}
