import { Modifier } from '../declarations/model';
import { isExternallyVisible } from '../semantic/accessibility';
import type { MemberSymbol } from '../semantic/member-symbol';
import type { BuildDiagnostics, Diagnostic } from './diagnostics';
import type { ClassicMethod } from './method';
import { countBlocks } from './runs';
import { isQualified, type Phrase, simpleNames } from './signature';
import { closerOf, nameOf } from './tokens';

/** A method that is about to move, in one compilation. */
export interface Move {
  readonly method: ClassicMethod;
  readonly member: MemberSymbol;
}

/** An analyzer rule that accepts the classic form but not the block. docs/migrating.md lists the versions tried. */
export interface Misfire extends Diagnostic {
  /** Words that follow the code. */
  readonly effect: string;
  readonly isInstalled: (build: BuildDiagnostics) => boolean;
  /** Whether one method sets it off. */
  readonly onMethod?: (move: Move, build: BuildDiagnostics) => boolean;
  /** Whether moving these methods of one class declaration does. */
  readonly onClass?: (moves: readonly Move[], build: BuildDiagnostics) => boolean;
}

/** A version that is not known may be any. */
function isBefore(version: readonly number[] | undefined, major: number, minor = 0): boolean {
  return version !== undefined && ((version[0] ?? 0) - major || (version[1] ?? 0) - minor) < 0;
}

const net = (build: BuildDiagnostics): boolean => build.runsNetAnalyzers;
const netBefore11 = (build: BuildDiagnostics): boolean => net(build) && isBefore(build.netAnalyzersVersion ?? [], 11);
const styleCop = (build: BuildDiagnostics): readonly number[] | undefined =>
  build.packageVersion('StyleCop.Analyzers', 'StyleCop.Analyzers.Unstable');
const sonar = (build: BuildDiagnostics): boolean => build.packageVersion('SonarAnalyzer.CSharp') !== undefined;
const roslynatorBefore5 = (build: BuildDiagnostics): boolean =>
  build.checksDocs && isBefore(build.packageVersion('Roslynator.Analyzers'), 5);
const tracksApi = (build: BuildDiagnostics): boolean =>
  build.packageVersion('Microsoft.CodeAnalysis.PublicApiAnalyzers') !== undefined ||
  (build.compilation.items.additionalfiles ?? []).some(({ include }) => /PublicAPI\.(Un)?shipped\.txt$/i.test(include));

export const MISFIRES: readonly Misfire[] = [
  {
    code: 'CA1034',
    category: 'Design',
    mode: 'all',
    isDisabledByDefault: true,
    isInstalled: netBefore11,
    effect: 'takes a block in a public class for a nested type',
    onClass: ([move]) => isExternallyVisible(move!.member.owner),
  },
  {
    code: 'CA1708',
    category: 'Naming',
    mode: 'recommended',
    isInstalled: netBefore11,
    effect: 'takes two blocks in a public class for a clash of names',
    onClass: (moves, build) => isAnalyzed(build, 'CA1708', moves[0]!, 'public', true) && gainsSecondBlock(moves),
  },
  {
    code: 'CA1822',
    category: 'Performance',
    mode: 'minimum',
    isInstalled: net,
    effect: 'asks to make a member static when it sees no use of the receiver',
    onMethod: (move, build) =>
      isAnalyzed(build, 'CA1822', move, 'all') &&
      !isExemptFromStatic(move) &&
      (!usesReceiver(move) || isBefore(build.netAnalyzersVersion, 10)),
  },
  {
    code: 'CA2208',
    category: 'Usage',
    mode: 'minimum',
    isInstalled: net,
    effect: "does not accept the receiver's name in an ArgumentException",
    onMethod: (move, build) =>
      move.member.declaration.parameters!.length > 1 &&
      isAnalyzed(build, 'CA2208', move, 'all') &&
      blamesReceiver(move),
  },
  {
    code: 'CA1024',
    category: 'Design',
    mode: 'all',
    isDisabledByDefault: true,
    isInstalled: net,
    effect: 'asks for a property in place of a Get method that is left with no parameters',
    onMethod: (move, build) => isAnalyzed(build, 'CA1024', move, 'public') && readsAsGetter(move),
  },
  {
    code: 'RS0016',
    category: 'ApiDesign',
    isInstalled: tracksApi,
    effect: 'wants new lines in PublicAPI.Unshipped.txt for each block and member',
    onClass: ([move]) => isExternallyVisible(move!.member.owner),
  },
  {
    code: 'SA1101',
    category: 'StyleCop.CSharp.ReadabilityRules',
    isInstalled: (build) => isBefore(styleCop(build), 1, 3),
    effect: 'asks for "this." before the receiver',
    onMethod: usesReceiver,
  },
  {
    code: 'SA1201',
    category: 'StyleCop.CSharp.OrderingRules',
    isInstalled: (build) => styleCop(build) !== undefined,
    effect: 'objects to the place of a block among other members',
    onClass: breaksMemberOrder,
  },
  {
    code: 'S2325',
    category: 'Minor Code Smell',
    isInstalled: sonar,
    effect: 'asks to make every member of a block static',
    onMethod: ({ member }) => member.has(Modifier.HasBody),
  },
  {
    code: 'S3928',
    category: 'Major Code Smell',
    isInstalled: sonar,
    effect: "does not accept the receiver's name in an ArgumentException",
    onMethod: blamesReceiver,
  },
  {
    code: 'S3400',
    category: 'Minor Code Smell',
    isInstalled: sonar,
    effect: 'asks for a constant in place of a method that is left with no parameters',
    onMethod: ({ member, method }) =>
      member.declaration.parameters!.length === 1 &&
      /^(=>|\{ return) (\d.*|true|false|["'].*) ;( \})?$/.test(method.bodyCode.map(({ text }) => text).join(' ')),
  },
  {
    code: 'S1144',
    category: 'Major Code Smell',
    isInstalled: sonar,
    effect: 'misses static calls of a private member of a block',
    onMethod: ({ member }) => member.accessibility === 'private',
  },
  {
    code: 'S3398',
    category: 'Minor Code Smell',
    isInstalled: sonar,
    effect: 'asks to move a private helper into the block that calls it',
    onMethod: ({ member, method }) =>
      simpleNames(method.bodyCode).some((name) =>
        member.owner
          .membersNamed(name)
          .some((other) => other.kind === 'method' && other.accessibility === 'private' && !other.isExtension),
      ),
  },
  {
    code: 'RCS1139',
    category: 'Roslynator',
    isInstalled: roslynatorBefore5,
    effect: 'wants a summary in the documentation of a block',
    onMethod: ({ method }) => method.headerDocs.length > 0,
  },
  {
    code: 'RCS1263',
    category: 'Roslynator',
    isInstalled: roslynatorBefore5,
    effect: 'does not find the parameters that the documentation of a block describes',
    onMethod: ({ method }) => method.headerDocs.length > 0,
  },
];

/** By the rule's `api_surface` option. */
function isAnalyzed(
  build: BuildDiagnostics,
  code: string,
  { member }: Move,
  unstated: string,
  isOnClass = false,
): boolean {
  const option = (prefix: string): string | undefined =>
    build.option(member.file!.path, `dotnet_code_quality.${prefix}api_surface`);
  const surface = option(`${code.toLowerCase()}.`) ?? option('') ?? unstated;
  const symbol = isOnClass ? member.owner : member;
  const visibility = isExternallyVisible(symbol)
    ? 'public'
    : symbol.accessibility === 'private'
      ? 'private'
      : 'internal|friend';
  return new RegExp(`\\b(all|${visibility})\\b`).test(surface);
}

/** Another part of the class that has classic methods is about to gain a block too. */
function gainsSecondBlock(moves: readonly Move[]): boolean {
  const { owner, part } = moves[0]!.member;
  if (owner.blocks.length > 1) return false;
  const existing = (part.declaration.blocks ?? []).map(({ range }) => range!);
  const added = countBlocks(
    moves.map(({ method }) => method),
    existing,
  );
  const isElsewhere = owner.members.some(
    (member) => member.part !== part && member.isExtension && !member.has(Modifier.Partial),
  );
  return added > 0 && (isElsewhere || owner.blocks.length + added > 1);
}

function usesReceiver({ method }: Move): boolean {
  const code = method.bodyCode;
  return code.some((token, index) => nameOf(token) === method.headerNames.receiver && !isQualified(code, index));
}

function isExemptFromStatic({ member, method }: Move): boolean {
  return (
    !member.has(Modifier.HasBody) ||
    method.hasAttribute('Obsolete') ||
    /^(=>|\{) throw new (System \. )?Not(Implemented|Supported)Exception /.test(
      method.bodyCode.map(({ text }) => text).join(' '),
    )
  );
}

/** Whether it creates an argument exception, or an object of a type that it does not name, with the receiver's name. */
function blamesReceiver({ method }: Move): boolean {
  const code = method.bodyCode;
  const { receiver } = method.headerNames;
  const namesReceiver = (list: Phrase): boolean =>
    list.some(
      (token, index) =>
        token.text === `"${receiver}"` || (token.text === 'nameof' && nameOf(list[index + 2]) === receiver),
    );
  return code.some((token, index) => {
    if (
      !/^(new|\w*Argument\w*Exception|DuplicateWaitObjectException)$/.test(token.text) ||
      code[index + 1]?.text !== '('
    )
      return false;
    return namesReceiver(
      method.file.tokensIn({ start: token.start, end: code[closerOf(code, index + 1)]?.end ?? token.end }),
    );
  });
}

function readsAsGetter({ member, method: { name, signature } }: Move): boolean {
  const isGetter = /^Get(?![a-z]|$|(Enumerator|HashCode|Awaiter|PinnableReference)$)/.test(name);
  const takesNothing = signature.parameters.length === 0 && signature.typeParameters.length === signature.movedCount;
  if (!isGetter || !takesNothing || /^(void|(Value)?Task\b.*|.*\])$/.test(member.declaration.type)) return false;
  const receiverOf = ({ declaration }: MemberSymbol): string | undefined => declaration.parameters?.[0]?.type;
  return !member.owner.membersNamed(name).some((other) => other !== member && receiverOf(other) === receiverOf(member));
}

/** StyleCop 1.1 fails on a block beside any other member. 1.2 wants blocks first, and 1.3 just after the fields. */
function breaksMemberOrder(moves: readonly Move[], build: BuildDiagnostics): boolean {
  const { members, nested = [], blocks = [] } = moves[0]!.member.part.declaration;
  const moved = new Set(moves.map(({ member }) => member.declaration));
  const others = [...members.filter((member) => !moved.has(member)), ...nested];
  if (isBefore(styleCop(build), 1, 2)) {
    return (
      others.length +
        blocks.length +
        countBlocks(
          moves.map(({ method }) => method),
          [],
        ) >
      1
    );
  }
  const comesFirst = (kind: string): boolean =>
    !isBefore(styleCop(build), 1, 3) && (kind === 'field' || kind === 'constructor');
  return others.some(({ kind, range }) =>
    comesFirst(kind) ? range!.start > moves[0]!.method.start : range!.start < moves.at(-1)!.method.start,
  );
}
