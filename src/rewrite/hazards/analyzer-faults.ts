import { Modifier } from '../../declarations/model';
import { isExternallyVisible } from '../../symbols/accessibility';
import { simpleNames } from '../text/signature';
import {
  type CallCondition,
  CALLS_ON_UNCHECKED_PARAMETER,
  PASSES_NEW_DISPOSABLE,
  WRAPS_IN_LAMBDA,
} from './call-conditions';
import { type BuildDiagnostics, type Diagnostic, isBefore } from './diagnostics';
import {
  blamesReceiver,
  breaksMemberOrder,
  gainsSecondBlock,
  isAnalyzed,
  isExemptFromStatic,
  type Move,
  readsAsGetter,
  styleCop,
  usesReceiver,
} from './fault-conditions';
import { byAccess, byKind, joinsOutOfOrder, staticFirst } from './member-order';

/** An analyzer rule that accepts the classic form but not the block. docs/migrating.md lists the versions tried. */
export interface AnalyzerFault extends Diagnostic {
  /** Words that follow the code. */
  readonly effect: string;
  readonly isInstalled: (build: BuildDiagnostics) => boolean;
  /** Whether one method sets it off. */
  readonly onMethod?: (move: Move, build: BuildDiagnostics) => boolean;
  /** Whether moving these methods of one class declaration does. */
  readonly onClass?: (moves: readonly Move[], build: BuildDiagnostics) => boolean;
  /** Whether it then fires at a call of the method. */
  readonly onCall?: CallCondition;
}

const net = (build: BuildDiagnostics): boolean => build.runsNetAnalyzers;
const netBefore11 = (build: BuildDiagnostics): boolean => net(build) && isBefore(build.netAnalyzersVersion ?? [], 11);
const sonar = (build: BuildDiagnostics): boolean => build.packageVersion('SonarAnalyzer.CSharp') !== undefined;
const roslynatorBefore5 = (build: BuildDiagnostics): boolean =>
  build.checksDocs && isBefore(build.packageVersion('Roslynator.Analyzers'), 5);
const codeStyle = (build: BuildDiagnostics): boolean => build.property('enforcecodestyleinbuild') === 'true';
const publicApi = (build: BuildDiagnostics): readonly number[] | undefined =>
  build.packageVersion('Microsoft.CodeAnalysis.PublicApiAnalyzers');
const tracksApi = (build: BuildDiagnostics): boolean =>
  publicApi(build) !== undefined ||
  (build.compilation.items.additionalfiles ?? []).some(({ include }) => /PublicAPI\.(Un)?shipped\.txt$/i.test(include));

export const ANALYZER_FAULTS: readonly AnalyzerFault[] = [
  {
    code: 'CA1034',
    category: 'Design',
    mode: 'all',
    isDisabledByDefault: true,
    isInstalled: netBefore11,
    effect: 'takes a block in a public class for a nested type',
    onClass: (moves) => isExternallyVisible(moves[0]!.member.owner),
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
      move.method.signature.parameters.length > 0 && isAnalyzed(build, 'CA2208', move, 'all') && blamesReceiver(move),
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
    code: 'CA1062',
    category: 'Design',
    mode: 'all',
    isDisabledByDefault: true,
    isInstalled: net,
    effect: 'takes a call on an unchecked parameter for a dereference',
    onCall: CALLS_ON_UNCHECKED_PARAMETER,
  },
  {
    code: 'CA2000',
    category: 'Reliability',
    mode: 'all',
    isDisabledByDefault: true,
    isInstalled: net,
    effect: 'no longer sees what becomes of a disposable argument',
    onCall: PASSES_NEW_DISPOSABLE,
  },
  {
    code: 'IDE0051',
    category: 'Style',
    mode: 'minimum',
    isInstalled: codeStyle,
    effect: 'misses static calls of a private member of a generic block',
    onMethod: ({ member, method }) => member.accessibility === 'private' && method.signature.movedCount > 0,
  },
  {
    code: 'IDE0200',
    category: 'Style',
    mode: 'recommended',
    isInstalled: codeStyle,
    effect: 'asks for a method group in place of a lambda that calls a member of a block',
    onCall: WRAPS_IN_LAMBDA,
  },
  {
    code: 'RS0016',
    category: 'ApiDesign',
    isInstalled: tracksApi,
    effect: 'wants new lines in PublicAPI.Unshipped.txt for each block and member',
    onClass: (moves) => isExternallyVisible(moves[0]!.member.owner),
  },
  {
    code: 'RS0017',
    category: 'ApiDesign',
    isInstalled: (build) => tracksApi(build) && isBefore(publicApi(build) ?? [], 5),
    effect: 'no longer finds the methods that PublicAPI.Shipped.txt lists',
    onMethod: ({ member }) => isExternallyVisible(member),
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
    onClass: (moves, build) => breaksMemberOrder(moves, build) || joinsOutOfOrder(moves, byKind),
  },
  {
    code: 'SA1202',
    category: 'StyleCop.CSharp.OrderingRules',
    isInstalled: (build) => styleCop(build) !== undefined,
    effect: 'objects to the order of access levels in a block that gains a method',
    onClass: (moves) => joinsOutOfOrder(moves, byAccess),
  },
  {
    code: 'SA1204',
    category: 'StyleCop.CSharp.OrderingRules',
    isInstalled: (build) => styleCop(build) !== undefined,
    effect: 'wants static members first in a block that gains a method',
    onClass: (moves) => joinsOutOfOrder(moves, staticFirst),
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
    onMethod: ({ method }) =>
      method.signature.parameters.length === 0 &&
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
