import { getOrAdd, innerMap } from '../../core/collections';
import type { RuleInfo } from '../../core/rule-info';
import { spanContains } from '../../core/span';
import type { SourceUnit } from '../../declarations/source-unit';
import { isDisabledByPragma, type Pragma, splitIds } from '../../source/pragmas';
import type { FileModel } from '../../symbols/file-model';
import type { MergedReport } from '../merge';
import { AttributeSuppressions } from './attributes';
import { commentsHiding, readComments, type SuppressionComment, writtenOffset } from './comments';
import { namesRule, readPragmas } from './pragmas';
import { reportIfUnused } from './unused';

/** Every way in which the findings of one file can be silenced, apart from the settings. */
export class FileSuppressions {
  private readonly pragmas = new Map<SourceUnit, readonly Pragma[]>();
  private readonly attributes = new Map<FileModel, AttributeSuppressions>();
  private readonly comments = new Map<SourceUnit, readonly SuppressionComment[]>();
  private readonly answers = new Map<FileModel, Map<string, boolean>>();
  /** By a comment's offset, the rules whose findings it hid. */
  private readonly hidden = new Map<number, RuleInfo[]>();

  /** `files` is the file in each of its compilations. */
  constructor(private readonly files: readonly FileModel[]) {}

  /** Whether a finding is silenced in each of these compilations that compiles its code. */
  suppresses(rule: RuleInfo, offset: number, compilationIds: readonly string[]): boolean {
    const files = this.files.filter(({ assembly }) => compilationIds.includes(assembly.compilation.id));
    const isActive = ({ unit }: FileModel): boolean =>
      !unit.preprocessed.inactiveRegions.some((each) => spanContains(each, offset));
    const active = new Set(files.map(({ unit }) => unit)).size > 1 ? files.filter(isActive) : [];
    return (active.length > 0 ? active : files).map((file) => this.suppressesIn(file, rule, offset)).every(Boolean);
  }

  /** Call this after `suppresses` has seen every finding of the file. */
  unusedComments<R extends RuleInfo>(
    rules: readonly R[],
    wasChecked: (rule: R) => boolean,
    isWholeRun: boolean,
  ): MergedReport[] {
    const byOffset = new Map(
      this.files.flatMap(({ unit }) => this.commentsOf(unit)).map((comment) => [comment.start, comment]),
    );
    return [...byOffset].flatMap(([start, comment]) =>
      reportIfUnused(comment, {
        path: this.files[0]!.path,
        rules,
        hidden: this.hidden.get(start) ?? [],
        wasChecked,
        isWholeRun,
      }),
    );
  }

  /** Each project that sees a declaration may report it. */
  private suppressesIn(file: FileModel, rule: RuleInfo, offset: number): boolean {
    return getOrAdd(innerMap(this.answers, file), `${rule.code} ${offset}`, () => this.search(file, rule, offset));
  }

  private search(file: FileModel, rule: RuleInfo, offset: number): boolean {
    const { unit, assembly } = file;
    const { properties, knownEntries } = assembly.compilation;
    const noWarn = splitIds(properties.nowarn ?? knownEntries.nowarn?.join() ?? '');
    const hiding = commentsHiding(this.commentsOf(unit), rule, writtenOffset(unit, offset));
    for (const { start } of hiding) getOrAdd(this.hidden, start, () => []).push(rule);
    if (hiding.length > 0 || noWarn.some((id) => namesRule(id, rule))) return true;
    const pragmas = getOrAdd(this.pragmas, unit, () => readPragmas(unit));
    const attributes = getOrAdd(this.attributes, file, () => new AttributeSuppressions(file));
    const isDisabled = isDisabledByPragma(pragmas, (id) => namesRule(id, rule), { start: offset, end: offset });
    return isDisabled || attributes.suppresses(rule, offset);
  }

  private commentsOf(unit: SourceUnit): readonly SuppressionComment[] {
    return getOrAdd(this.comments, unit, () => readComments(unit));
  }
}
