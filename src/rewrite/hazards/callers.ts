import { freshBodyOf } from '../../binding/bodies';
import { expressionOf } from '../../binding/syntax-shapes';
import { distinct, groupBy } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, memoOf, recall, remember } from '../../core/reads';
import type { Location } from '../../core/span';
import { argumentRangeOf } from '../../declarations/plain';
import { isGeneratedForCompiler } from '../../source/generated';
import type { FileModel } from '../../symbols/file-model';
import type { SourceMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { AnalyzerFault } from './analyzer-faults';
import type { CallCondition } from './call-conditions';
import { type CallSite, callSitesIn } from './call-sites';
import type { BuildDiagnostics } from './diagnostics';

/** The calls in one member that may set off an analyzer's rule, if the method that they call moves. */
class Suspects {
  private targets?: Memo<readonly (Location | undefined)[]>;

  constructor(
    private readonly caller: SourceMember,
    private readonly sites: readonly CallSite[],
    private readonly condition: CallCondition,
  ) {}

  reach(method: SourceMember): boolean {
    if (!this.sites.some((site) => mayCall(site, method))) return false;
    const { path, start } = method.location;
    return recall((this.targets ??= memoOf(() => this.findTargets()))).some(
      (target) => !target || (target.path === path && target.start === start),
    );
  }

  /** Where each method is declared. Undefined when the binder does not know: it may then be any of that name. */
  private findTargets(): (Location | undefined)[] {
    const body = freshBodyOf(this.caller);
    if (!body) return [undefined];
    return this.sites.flatMap(({ start }) => {
      const invocation = expressionOf(body.nodeAt(start));
      if (invocation.type !== 'invocation_expression' || !this.condition.holdsFor({ body, invocation })) return [];
      const use = body.useOf(invocation);
      if (use.verdict !== 'bound' || use.isAssumed) return [undefined];
      // A library's method, a delegate and a local function have none.
      return use.member?.location ?? [];
    });
  }
}

/** Finds the analyzer rules that the calls of a method would set off in one build. */
export class CallerFaults {
  private readonly suspects = new Map<string, Memo<readonly Suspects[]>>();

  constructor(
    private readonly assembly: SourceAssembly,
    private readonly build: BuildDiagnostics,
  ) {}

  setsOff(method: SourceMember, fault: AnalyzerFault): boolean {
    const { name, owner } = method;
    const isCalledIn = (key: string, files: () => readonly FileModel[]): boolean =>
      remember(this.suspects, `${fault.code} ${key}`, () =>
        files().flatMap((file) => this.suspectsIn(file, name, fault)),
      ).some((suspects) => suspects.reach(method));
    return (
      isCalledIn(name, () => this.assembly.filesWith(Fact.Access, name)) ||
      // Inside its class, a call needs no dot.
      (owner.assembly === this.assembly &&
        isCalledIn(`${name} ${owner.id}`, () => distinct(owner.sourceParts.map(({ file }) => file))))
    );
  }

  private suspectsIn(file: FileModel, name: string, fault: AnalyzerFault): Suspects[] {
    const { onCall } = fault;
    if (!onCall) return [];
    const suspects = [...groupBy(callSitesIn(file.unit, name), ({ start }) => file.memberAt(start))].flatMap(
      ([caller, all]) => {
        const sites = caller
          ? all.filter((site) => site.start >= caller.range.nameEnd && onCall.mayHoldAt(site, caller))
          : [];
        return caller && sites.length > 0 ? new Suspects(caller, sites, onCall) : [];
      },
    );
    return suspects.length > 0 && this.build.reports(fault, file.path) && !isHiddenFromAnalyzers(file) ? suspects : [];
  }
}

/** In its static form, or on a receiver. */
function mayCall({ argumentCount }: CallSite, { declaration: { parameters = [] } }: SourceMember): boolean {
  if (argumentCount === undefined) return true;
  const { least, most } = argumentRangeOf(parameters);
  return argumentCount + 1 >= least && argumentCount <= most;
}

/** Analyzers do look into a generated file that the compiler does not recognise as one. */
function isHiddenFromAnalyzers({ path, unit }: FileModel): boolean {
  if (!unit.declarations.isGenerated) return false;
  const { code, comments } = unit.preprocessed;
  const codeStart = code.search(/\S/);
  const header = comments.filter(({ start }) => start < codeStart).map(({ start, end }) => unit.text.slice(start, end));
  return isGeneratedForCompiler(path, header);
}
