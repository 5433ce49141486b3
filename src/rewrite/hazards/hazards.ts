import { distinct, getOrAdd } from '../../core/collections';
import type { Span } from '../../core/span';
import type { AttributeDeclaration } from '../../declarations/model';
import { isDisabledByPragma, type Pragma, pragmasAmong } from '../../source/pragmas';
import { findAttribute } from '../../symbols/attributes';
import type { SourceExtension } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { CodeFile } from '../text/code-file';
import { unconditionalTokens } from '../text/extent';
import { ANALYZER_FAULTS, type AnalyzerFault } from './analyzer-faults';
import { CallerFaults } from './callers';
import type { BuildDiagnostics } from './diagnostics';
import type { Move } from './fault-conditions';

/** Why a correct rewrite would still upset a build. */
export interface Hazard {
  readonly problem: string;
  /** A diagnostic to turn off, or else what to do, in words that follow "To make it safe,". */
  readonly remedy: { readonly code: string } | string;
}

const STAYS_IN_FEATURE_BAND = ['disable', 'patch', 'latestpatch'];
/** Rules that judge the name of a type parameter, which a method's own suppression no longer covers in a header. */
const TYPE_PARAMETER_RULES = /"(CA1707|CA1715|SA1314|IDE1006|S119)\b/;

/** The hazards of one compilation's build. */
export class BuildHazards {
  private readonly faults: readonly AnalyzerFault[];
  private readonly suppressions: readonly string[];
  private readonly callers: CallerFaults;

  constructor(
    private readonly build: BuildDiagnostics,
    private readonly assembly: SourceAssembly,
    /** Among the builds of the compilation that differ in their settings. */
    private readonly buildNumber: number,
  ) {
    this.callers = new CallerFaults(assembly, build);
    this.faults = build.runsAnalyzers ? ANALYZER_FAULTS.filter((fault) => fault.isInstalled(build)) : [];
    this.suppressions = suppressionsIn(assembly.project.attributes);
  }

  ofMethod(move: Move): Hazard[] {
    const firing = this.faults.filter(
      (fault) =>
        fault.onMethod &&
        this.isReported(fault, move, move.method) &&
        fault.onMethod(move, this.build) &&
        !suppresses(suppressionsIn(move.member.attributes), fault),
    );
    return [...firing.map(hazardOf), ...this.compilerBugs(move), ...this.lostSuppressions(move)];
  }

  ofClass(moves: readonly Move[]): Hazard[] {
    const first = moves[0]!;
    const span = { start: first.member.part.declaration.range.nameStart, end: moves.at(-1)!.method.end };
    return this.faults
      .filter((fault) => fault.onClass && this.isReported(fault, first, span) && fault.onClass(moves, this.build))
      .map(hazardOf);
  }

  /** For a method of this compilation, or of one that it references. Those that are `known` are not looked for. */
  ofCallers(method: SourceExtension, known: readonly Hazard[]): Hazard[] {
    const codes = this.callerCodes;
    const faults = this.faults.filter(({ code, onCall }) => onCall && codes.includes(code));
    const isNew = (fault: AnalyzerFault): boolean => !known.some(({ problem }) => problem === hazardOf(fault).problem);
    return faults.filter((fault) => isNew(fault) && this.callers.setsOff(method, fault)).map(hazardOf);
  }

  /** Looking for callers reads many files, so the first and the last file say whether the project has such a rule on. */
  private get callerCodes(): readonly string[] {
    const { assembly, build } = this;
    return assembly.solution.keep(`caller faults ${assembly.compilation.id} ${this.buildNumber}`, () =>
      this.faults
        .filter((fault) => fault.onCall && assembly.endFiles.some((path) => build.reports(fault, path)))
        .map(({ code }) => code),
    );
  }

  private isReported(fault: AnalyzerFault, { member, method }: Move, span: Span): boolean {
    if (!this.build.reports(fault, member.file.path)) return false;
    if (isDisabledByPragma(certainPragmas(method.file), (id) => id === fault.code, span)) return false;
    const { owner } = member;
    const global = this.suppressions.filter(
      (text) => !/\bTarget\s*=/.test(text) || text.includes(`T:${owner.fullName}"`),
    );
    return !suppresses([...global, ...suppressionsIn(owner.attributes)], fault);
  }

  private compilerBugs({ member, method }: Move): Hazard[] {
    const { sdk } = this.build.compilation;
    if (!sdk || !/^10\.0\.1\d\d\b/.test(sdk.version)) return [];
    if (!STAYS_IN_FEATURE_BAND.includes(sdk.rollForward?.toLowerCase() ?? 'patch')) return [];
    const refersToReceiver =
      this.build.checksDocs &&
      this.build.reports({ code: 'CS1734', category: 'Compiler' }, member.file.path) &&
      method.docs.some(({ text }) =>
        [...text.matchAll(/<paramref\s+name\s*=\s*["']@?([^"']*)/g)].some(
          ([, name]) => name === method.headerNames.receiver,
        ),
      );
    const features = [
      ...(member.declaration.parameters?.at(-1)?.isParams ? ['params parameters'] : []),
      ...(refersToReceiver ? ['a <paramref> to the receiver'] : []),
    ];
    return features.map((feature) => ({
      problem: `global.json pins SDK ${sdk.version}, whose compiler misjudges ${feature} in a block`,
      remedy: 'ask for SDK 10.0.200 or later in global.json',
    }));
  }

  private lostSuppressions({ member, method }: Move): Hazard[] {
    if (!this.build.runsAnalyzers) return [];
    const hazards: Hazard[] = [];
    const target = `M:${member.owner.fullName}.${member.name}`;
    if (this.suppressions.some((text) => text.includes(`${target}(`) || text.includes(`${target}\``))) {
      hazards.push({
        problem: `an assembly's [SuppressMessage] targets ${member.name}, and would miss it in a block`,
        remedy: 'put that attribute on the method',
      });
    }
    const code = TYPE_PARAMETER_RULES.exec(suppressionsIn(member.attributes).join())?.[1];
    if (code && method.signature.movedCount > 0) {
      hazards.push({
        problem: `the [SuppressMessage] for ${code} on ${member.name} would no longer cover its type parameters`,
        remedy: 'put that attribute on the class',
      });
    }
    return hazards;
  }
}

/** The problems, and then every setting that it takes to make the fix safe. */
export function describeHazards(hazards: readonly Hazard[]): string {
  const codes = distinct(hazards.flatMap(({ remedy }) => (typeof remedy === 'string' ? [] : remedy.code)));
  const remedies = distinct(hazards.flatMap(({ remedy }) => (typeof remedy === 'string' ? remedy : [])));
  if (codes.length > 0) {
    const keys = codes.map((code) => `dotnet_diagnostic.${code}.severity = none`).join(' and ');
    remedies.push(`add ${codes.join(';')} to NoWarn, or set ${keys} in .editorconfig`);
  }
  return `${distinct(hazards.map(({ problem }) => problem)).join('; ')}. To make it safe, ${remedies.join('; and ')}.`;
}

function hazardOf({ code, effect }: AnalyzerFault): Hazard {
  return { problem: `${code} ${effect}`, remedy: { code } };
}

/** The arguments of each `[SuppressMessage]`, as one text. */
function suppressionsIn(attributes: readonly AttributeDeclaration[]): string[] {
  return attributes
    .filter((each) => findAttribute([each], 'SuppressMessage'))
    .map((each) => each.arguments?.join() ?? '');
}

function suppresses(suppressions: readonly string[], { code }: AnalyzerFault): boolean {
  return suppressions.some((text) => text.includes(`"${code}"`) || text.includes(`"${code}:`));
}

const pragmasByFile = new WeakMap<CodeFile, readonly Pragma[]>();

/** A `disable` under an `#if` may not hold in every build, so it counts as a `restore`. */
function certainPragmas(file: CodeFile): readonly Pragma[] {
  return getOrAdd(pragmasByFile, file, () => {
    const unconditional = new Set(unconditionalTokens(file.directives).map(({ start }) => start));
    return pragmasAmong(file.directives, file.text).map((pragma) => ({
      ...pragma,
      disables: pragma.disables && unconditional.has(pragma.start),
    }));
  });
}
