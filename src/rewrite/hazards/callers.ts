import { distinct, getOrAdd, groupBy } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, remember } from '../../core/reads';
import { isGeneratedForCompiler } from '../../source/generated';
import { isExternallyVisible } from '../../symbols/accessibility';
import type { FileModel } from '../../symbols/file-model';
import { ancestorsOf } from '../../symbols/hierarchy';
import type { SourceMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { fullNameOf, isValueType } from '../../symbols/types';

const ACCESS = /([\p{L}\p{N}_]+)\s*(?:<[^;(){}]*>\s*)?\(/gu;

/** A member that calls a method by its name. Calls are not bound, so it may mean a namesake. */
export interface Caller {
  readonly member: SourceMember;
  /** Its code from its own name on, without comments. */
  readonly code: string;
}

/** Finds the members of one compilation that may call a method. */
export class CallerIndex {
  private readonly callersByFile = new Map<FileModel, Memo<ReadonlyMap<string, readonly Caller[]>>>();
  private readonly callersByOwner = new Map<TypeSymbol, Memo<ReadonlyMap<string, [string, readonly Caller[]][]>>>();

  constructor(private readonly assembly: SourceAssembly) {}

  /** The members that call a name after a dot. */
  callersOf(name: string): readonly Caller[] {
    return this.assembly.filesWith(Fact.Access, name).flatMap((file) => this.callersIn(file).get(name) ?? []);
  }

  /** Inside its class, a call needs no dot. */
  callersBeside({ name, owner }: SourceMember): readonly Caller[] {
    if (owner.assembly !== this.assembly) return [];
    const byName = remember(this.callersByOwner, owner, () =>
      groupBy(
        distinct(owner.sourceParts.map(({ file }) => file)).flatMap((file) => [...this.callersIn(file)]),
        ([called]) => called,
      ),
    );
    return byName.get(name)?.flatMap(([, callers]) => callers) ?? [];
  }

  private callersIn(file: FileModel): ReadonlyMap<string, readonly Caller[]> {
    return remember(this.callersByFile, file, () => {
      const callers = new Map<string, Caller[]>();
      for (const member of isHiddenFromAnalyzers(file) ? [] : file.members) {
        const { nameEnd, end } = member.range;
        const code = file.unit.preprocessed.code.slice(nameEnd, end);
        const names = distinct([...code.matchAll(ACCESS)].map(([, name]) => name!));
        for (const name of names) getOrAdd(callers, name, () => []).push({ member, code });
      }
      return callers;
    });
  }
}

/** Analyzers do look into a generated file that the compiler does not recognise as one. */
function isHiddenFromAnalyzers({ path, unit }: FileModel): boolean {
  if (!unit.declarations.isGenerated) return false;
  const { code, comments } = unit.preprocessed;
  const codeStart = code.search(/\S/);
  const header = comments.filter(({ start }) => start < codeStart).map(({ start, end }) => unit.text.slice(start, end));
  return isGeneratedForCompiler(path, header);
}

/** `x => list.Name(x)`, which passes on exactly its own parameters. */
export function wrapsInLambda({ code }: Caller, name: string): boolean {
  const lambda = new RegExp(`(\\w+|\\([\\w\\s,]*\\))\\s*=>\\s*([\\w.]+)\\.${name}\\(([\\w\\s,]*)\\)\\s*[,;)]`, 'g');
  const bare = (list: string): string => list.replace(/[\s()]/g, '');
  return [...code.matchAll(lambda)].some(
    ([, parameters, receiver, list]) =>
      bare(parameters!) === bare(list!) && !bare(list!).split(',').includes(receiver!.split('.')[0]!),
  );
}

/** A public member calls it on one of its parameters, with no sign of a null check before that. */
export function callsOnUncheckedParameter({ member, code }: Caller, name: string): boolean {
  if (!isExternallyVisible(member)) return false;
  return (member.declaration.parameters ?? []).some(({ name: parameter, type, isThis }) => {
    const call = code.search(new RegExp(`(?<![\\w.])${parameter}\\s*\\.${name}\\s*[(<]`));
    if (call < 0 || isThis || isValueType(member.scope.resolveType(type))) return false;
    const check = `\\b${parameter}\\s*([=!]=\\s*null|is\\b|\\?\\?)|(Null\\w*|nameof)\\(\\s*${parameter}\\b`;
    return !new RegExp(check).test(code.slice(0, call));
  });
}

/** A statement hands it a disposable object that it has just created. */
export function passesNewDisposable({ member, code }: Caller, name: string): boolean {
  const isDisposable = (type: string): boolean =>
    ancestorsOf(member.scope.resolveType(type)).types.some((each) => fullNameOf(each) === 'System.IDisposable');
  const calls = [...code.matchAll(new RegExp(`\\b${name}\\s*(?:<[^;(){}]*>\\s*)?\\(([^;{]*)`, 'g'))];
  return calls.some(([, list]) => [...list!.matchAll(/\bnew\s+([\w.]+)/g)].some(([, type]) => isDisposable(type!)));
}
