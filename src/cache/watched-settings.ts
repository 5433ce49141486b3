import type { Settings } from '../config/settings';
import { getOrAdd } from '../core/collections';
import { Fact, factOf } from '../core/facts';
import { hashOf } from '../core/hash';
import { noteFact, noteRead } from '../core/reads';
import type { RuleInfo } from '../core/rule-info';

/** A question to the settings. Rules go by their names. */
type Question =
  | readonly ['isIgnored' | 'editorConfigSources' | 'configText', string]
  | readonly ['ruleSetting', string, string]
  | readonly ['mayBeEnabled', string, (readonly string[])?];

/** A hash of each answer, by the question as JSON. */
export type Answers = Readonly<Record<string, string>>;

/** Notes what rules ask of the settings, so that a stored result is used only while the answers stay the same. */
export class WatchedSettings {
  readonly settings: Settings;
  /** Most files get the same answers. */
  private readonly hashes = new Map<string, string>();
  private readonly given = new Map<string, string>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly inner: Settings,
    private readonly rules: readonly RuleInfo[],
  ) {
    const note = <T>(question: Question, answer: T): T => {
      noteRead(Fact.Setting, this.noteAsked(question));
      return answer;
    };
    // A migration asks for dozens of keys of each file.
    const sourceFacts = new Map<string, number>();
    const noteSources = <T>(path: string, answer: T): T => {
      noteFact(getOrAdd(sourceFacts, path, () => factOf(Fact.Setting, this.noteAsked(['editorConfigSources', path]))));
      return answer;
    };
    this.settings = {
      ...inner,
      isIgnored: (path) => note(['isIgnored', path], inner.isIgnored(path)),
      // Comparing the sources is much faster than matching their globs again.
      editorConfig: (path) => noteSources(path, inner.editorConfig(path)),
      configText: (path) => note(['configText', path], inner.configText(path)),
      editorConfigValue: (path, key) => noteSources(path, inner.editorConfigValue(path, key)),
      ruleSetting: (rule, path) => note(['ruleSetting', rule.name, path], inner.ruleSetting(rule, path)),
      mayBeEnabled: (rule, paths) => {
        const list = paths && [...paths];
        return note(
          list ? ['mayBeEnabled', rule.name, list] : ['mayBeEnabled', rule.name],
          inner.mayBeEnabled(rule, list),
        );
      },
    };
  }

  /** To all that was asked, in this pass or again from an earlier one. */
  get answers(): Answers {
    return Object.fromEntries([...this.asked].map((question) => [question, this.answer(question)]));
  }

  /** The facts of the questions that now get another answer. */
  askAgain(answers: Answers, isGone: (path: string) => boolean): number[] {
    return Object.entries(answers).flatMap(([question, answer]) => {
      const isKept = !(JSON.parse(question) as Question).some((part) => typeof part === 'string' && isGone(part));
      if (isKept) this.asked.add(question);
      return isKept && this.answer(question) === answer ? [] : factOf(Fact.Setting, question);
    });
  }

  private noteAsked(question: Question): string {
    const json = JSON.stringify(question);
    this.asked.add(json);
    return json;
  }

  private answer(json: string): string {
    return getOrAdd(this.given, json, () => {
      const value = this.ask(JSON.parse(json) as Question);
      const answer = typeof value === 'string' ? value : JSON.stringify(value ?? null);
      return getOrAdd(this.hashes, answer, () => hashOf(answer));
    });
  }

  private ask(question: Question): unknown {
    const rule = this.rules.find(({ name }) => name === question[1]);
    switch (question[0]) {
      case 'isIgnored':
        return this.inner.isIgnored(question[1]);
      case 'editorConfigSources':
        return this.inner.editorConfigSources(question[1]);
      case 'configText':
        return this.inner.configText(question[1]);
      case 'ruleSetting':
        return rule && this.inner.ruleSetting(rule, question[2]);
      case 'mayBeEnabled':
        return rule && this.inner.mayBeEnabled(rule, question[2]);
    }
  }
}
