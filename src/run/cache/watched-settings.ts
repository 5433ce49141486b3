import type { Settings } from '../../config/settings';
import { getOrAdd } from '../../core/collections';
import type { RuleInfo } from '../../core/rule-info';
import { hashOf } from '../file-record';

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
  private asked = new Set<string>();

  constructor(
    private readonly inner: Settings,
    private readonly rules: readonly RuleInfo[],
  ) {
    const note = <T>(question: Question, answer: T): T => {
      this.asked.add(JSON.stringify(question));
      return answer;
    };
    this.settings = {
      ...inner,
      isIgnored: (path) => note(['isIgnored', path], inner.isIgnored(path)),
      // Comparing the sources is much faster than matching their globs again.
      editorConfig: (path) => note(['editorConfigSources', path], inner.editorConfig(path)),
      configText: (path) => note(['configText', path], inner.configText(path)),
      editorConfigValue: (path, key) => note(['editorConfigSources', path], inner.editorConfigValue(path, key)),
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

  /** What was asked since the last call. */
  takeAnswers(): Answers {
    const answers = Object.fromEntries([...this.asked].map((question) => [question, this.answer(question)]));
    this.asked = new Set();
    return answers;
  }

  stillGives(answers: Answers): boolean {
    return Object.entries(answers).every(([question, answer]) => this.answer(question) === answer);
  }

  private answer(json: string): string {
    const value = this.ask(JSON.parse(json) as Question);
    const answer = typeof value === 'string' ? value : JSON.stringify(value ?? null);
    return getOrAdd(this.hashes, answer, () => hashOf(answer));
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
