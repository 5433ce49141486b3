import { freshBodyOf } from '../../binding/bodies';
import { expressionOf } from '../../binding/syntax-shapes';
import { distinct, groupBy } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, remember } from '../../core/reads';
import type { Location } from '../../core/span';
import { isGeneratedForCompiler } from '../../source/generated';
import type { FileModel } from '../../symbols/file-model';
import type { SourceMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { AnalyzerFault } from './analyzer-faults';
import type { Call } from './call-conditions';
import { type CallSite, callSitesIn } from './call-sites';
import type { BuildDiagnostics } from './diagnostics';

/** A call that sets off an analyzer's rule if the method that it calls moves. */
interface FaultyCall {
  readonly fault: AnalyzerFault;
  /** Where that method is declared. Absent when the binder does not know: it may then be any of that name. */
  readonly target?: Location;
}

/** Finds the analyzer rules that the calls of a method would set off in one build. */
export class CallerFaults {
  private readonly faultsByFile = new Map<FileModel, Memo<readonly AnalyzerFault[]>>();
  private readonly calls = new Map<string, Memo<readonly FaultyCall[]>>();

  constructor(
    private readonly assembly: SourceAssembly,
    private readonly build: BuildDiagnostics,
  ) {}

  /** Those of `faults`, which must be the same at every call. */
  setOffBy({ name, owner, location }: SourceMember, faults: readonly AnalyzerFault[]): AnalyzerFault[] {
    const callsIn = (key: string, files: () => readonly FileModel[]): readonly FaultyCall[] =>
      remember(this.calls, key, () => files().flatMap((file) => this.faultyCallsIn(file, name, faults)));
    const afterDot = callsIn(name, () => this.assembly.filesWith(Fact.Access, name));
    // Inside its class, a call needs no dot.
    const beside =
      owner.assembly === this.assembly
        ? callsIn(`${name} ${owner.id}`, () => distinct(owner.sourceParts.map(({ file }) => file)))
        : [];
    const reaching = [...afterDot, ...beside].filter(
      ({ target }) => !target || (target.path === location.path && target.start === location.start),
    );
    return faults.filter((fault) => reaching.some((call) => call.fault === fault));
  }

  private faultyCallsIn(file: FileModel, name: string, faults: readonly AnalyzerFault[]): FaultyCall[] {
    const sites = callSitesIn(file.unit, name);
    if (sites.length === 0) return [];
    const reported = remember(this.faultsByFile, file, () =>
      isHiddenFromAnalyzers(file) ? [] : faults.filter((fault) => this.build.reports(fault, file.path)),
    );
    if (reported.length === 0) return [];
    return [...groupBy(sites, ({ start }) => file.memberAt(start))].flatMap(([caller, inCaller]) =>
      caller ? faultyCallsOf(caller, inCaller, reported) : [],
    );
  }
}

function faultyCallsOf(
  caller: SourceMember,
  sites: readonly CallSite[],
  faults: readonly AnalyzerFault[],
): FaultyCall[] {
  const suspects = sites
    .filter(({ start }) => start >= caller.range.nameEnd)
    .flatMap((site) =>
      faults.filter(({ onCall }) => onCall?.mayHoldAt(site, caller)).map((fault) => ({ site, fault })),
    );
  if (suspects.length === 0) return [];
  const body = freshBodyOf(caller);
  if (!body) return suspects.map(({ fault }) => ({ fault }));
  return suspects.flatMap(({ site, fault }) => {
    const call = { body, invocation: expressionOf(body.nodeAt(site.start)) };
    const isFaulty = call.invocation.type === 'invocation_expression' && fault.onCall?.holdsFor(call);
    return isFaulty ? withTarget(fault, call) : [];
  });
}

/** Nothing for a call that certainly binds to a library's method, a delegate or a local function. */
function withTarget(fault: AnalyzerFault, { body, invocation }: Call): FaultyCall[] {
  const use = body.useOf(invocation);
  if (use.verdict !== 'bound' || use.isAssumed) return [{ fault }];
  const target = use.member?.location;
  return target ? [{ fault, target }] : [];
}

/** Analyzers do look into a generated file that the compiler does not recognise as one. */
function isHiddenFromAnalyzers({ path, unit }: FileModel): boolean {
  if (!unit.declarations.isGenerated) return false;
  const { code, comments } = unit.preprocessed;
  const codeStart = code.search(/\S/);
  const header = comments.filter(({ start }) => start < codeStart).map(({ start, end }) => unit.text.slice(start, end));
  return isGeneratedForCompiler(path, header);
}
