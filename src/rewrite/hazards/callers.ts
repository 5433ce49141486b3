import { freshBodyOf } from '../../binding/bodies';
import { distinct, getOrAdd } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, remember } from '../../core/reads';
import type { Location } from '../../core/span';
import { plainName } from '../../source/characters';
import { isGeneratedForCompiler } from '../../source/generated';
import { scan } from '../../source/scanner';
import { Token } from '../../source/tokens';
import type { FileModel } from '../../symbols/file-model';
import type { SourceMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { AnalyzerFault } from './analyzer-faults';
import { type Call, calledName } from './call-conditions';
import type { BuildDiagnostics } from './diagnostics';

/** A call that sets off an analyzer's rule if the method that it calls moves. */
interface FaultyCall {
  readonly fault: AnalyzerFault;
  /** Where that method is declared. Absent when the binder does not know: it may then be any of that name. */
  readonly target?: Location;
}

/** Finds the analyzer rules that the calls of a method would set off in one build. */
export class CallerFaults {
  private readonly callersByFile = new Map<FileModel, Memo<ReadonlyMap<string, readonly SourceMember[]>>>();
  private readonly calls = new Map<string, Memo<readonly FaultyCall[]>>();

  constructor(
    private readonly assembly: SourceAssembly,
    private readonly build: BuildDiagnostics,
  ) {}

  /** Those of `faults`, which must be the same at every call. */
  setOffBy({ name, owner, location }: SourceMember, faults: readonly AnalyzerFault[]): AnalyzerFault[] {
    const callsIn = (key: string, files: () => readonly FileModel[]): readonly FaultyCall[] =>
      remember(this.calls, key, () =>
        files()
          .flatMap((file) => this.callersIn(file).get(name) ?? [])
          .flatMap((caller) => this.faultyCalls(caller, name, faults)),
      );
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

  private faultyCalls(caller: SourceMember, name: string, faults: readonly AnalyzerFault[]): FaultyCall[] {
    const reported = faults.filter((fault) => this.build.reports(fault, caller.file.path));
    if (reported.length === 0) return [];
    const body = freshBodyOf(caller);
    if (!body) return reported.map((fault) => ({ fault }));
    return body.root
      .descendants('invocation_expression')
      .filter((invocation) => calledName(invocation) === name)
      .flatMap((invocation) => {
        const call = { body, invocation };
        return reported.filter(({ onCall }) => onCall?.(call)).flatMap((fault) => withTarget(fault, call));
      });
  }

  /** By each name before a `(` or a `<`, so that only the members that may call a method are parsed. */
  private callersIn(file: FileModel): ReadonlyMap<string, readonly SourceMember[]> {
    return remember(this.callersByFile, file, () => {
      const callers = new Map<string, SourceMember[]>();
      if (isHiddenFromAnalyzers(file)) return callers;
      const { tokens } = scan(file.unit.text, file.unit.defines);
      for (const member of file.members) {
        const names = new Set<string>();
        for (let index = tokens.indexAt(member.range.nameEnd); tokens.start(index) < member.range.end; index++) {
          const next = tokens.kind(index + 1);
          if (next === Token.OpenParen || next === Token.Less) names.add(plainName(tokens.word(index)));
        }
        for (const name of names) getOrAdd(callers, name, () => []).push(member);
      }
      return callers;
    });
  }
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
