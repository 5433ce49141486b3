import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { getOrAdd, groupBy } from '../core/collections';
import { InputError } from '../core/notice';
import { FileChangedError } from '../program/sources';
import { diagnosticOf } from './diagnostics';
import { EditorText } from './editor-text';
import type { Folders } from './folders';
import { Messages, type MessageSink } from './messages';
import type { Scope, ServerOptions } from './model';
import { PassLoop } from './pass-loop';
import { Places } from './places';
import { type Checked, Session } from './session';

interface Editor extends MessageSink {
  publish(params: PublishDiagnosticsParams): void;
}

interface OpenFile {
  readonly file: EditorText;
  readonly scope: Scope;
}

interface ScopeState {
  readonly session: Session;
  readonly messages: Messages;
  checked?: Checked;
}

/** Keeps the findings of the editor's open files up to date. */
export class OpenFiles {
  /** Counts the changes to any of them. */
  revision = 0;
  /** By URI, the last edited last. */
  private readonly files = new Map<string, OpenFile>();
  /** By the scope's path. */
  private readonly scopes = new Map<string, ScopeState>();
  /** By URI, what was last sent. */
  private readonly published = new Map<string, { readonly file: EditorText; readonly json: string }>();
  private readonly loop = new PassLoop((signal) => this.checkAll(signal));
  private wantsLook = false;

  constructor(
    private readonly options: ServerOptions,
    private readonly folders: Folders,
    private readonly editor: Editor,
  ) {}

  /** Opens a file, or takes its new text. */
  update(document: TextDocument): void {
    const { uri, version } = document;
    const known = this.files.get(uri);
    const path = known?.file.path ?? this.folders.sourcePathOf(uri);
    if (path === undefined) return;
    const scope = known?.scope ?? this.folders.scopeOf(path);
    this.files.delete(uri);
    this.files.set(uri, { file: new EditorText(uri, path, version, document.getText()), scope });
    // A file that is opened has often just been created.
    if (!known) this.wantsLook = true;
    this.restart();
  }

  /** After the workspace folders have changed. */
  reopen(documents: readonly TextDocument[]): void {
    this.files.clear();
    for (const document of documents) this.update(document);
  }

  close(uri: string): void {
    if (!this.files.delete(uri)) return;
    this.published.delete(uri);
    this.editor.publish({ uri, diagnostics: [] });
    this.restart();
  }

  /** Publishes nothing more, and resolves once no work is under way. */
  stop(): Promise<void> {
    this.files.clear();
    this.restart();
    return this.loop.settled;
  }

  /** Resolves once what has changed on disk is checked. */
  lookAtDisk(): Promise<void> {
    this.wantsLook = true;
    this.loop.request();
    return this.loop.settled;
  }

  /** Waits for the check of a file's present text. Undefined when it has none. */
  async checkOf(uri: string): Promise<{ file: EditorText; checked: Checked; places: Places } | undefined> {
    await this.loop.settled;
    const open = this.files.get(uri);
    const checked = open && this.scopes.get(open.scope.path)?.checked;
    return checked && { file: open.file, checked, places: this.placesOf(checked, open.file) };
  }

  private get texts(): EditorText[] {
    return [...this.files.values()].map(({ file }) => file);
  }

  private restart(): void {
    this.revision++;
    this.loop.restart();
  }

  private async checkAll(signal: AbortSignal): Promise<void> {
    const byScope = groupBy([...this.files.values()].reverse(), ({ scope }) => scope.path);
    for (const [path, { session }] of this.scopes) {
      // A workspace folder is kept for the next file that is opened in it, which will ask for a look.
      if (!byScope.has(path) && !this.folders.has(path)) this.scopes.delete(path);
      else if (this.wantsLook && byScope.has(path)) session.lookAtDisk();
    }
    this.wantsLook = false;
    for (const own of byScope.values()) {
      if (signal.aborted) return;
      const files = own.map(({ file }) => file);
      await this.checkScope(this.stateOf(own[0]!.scope), files, signal);
    }
  }

  private stateOf(scope: Scope): ScopeState {
    return getOrAdd(this.scopes, scope.path, () => ({
      session: new Session(scope, this.options),
      messages: new Messages(this.editor, this.options.version),
    }));
  }

  private async checkScope(state: ScopeState, files: readonly EditorText[], signal: AbortSignal): Promise<void> {
    try {
      const paths = files.map(({ path }) => path);
      const checked = await state.session.check(this.texts, paths, signal);
      // An edit that came during the pass has not been read yet.
      await nextTurn();
      if (signal.aborted) return;
      const isNews = checked !== state.checked;
      state.checked = checked;
      for (const file of files) this.publish(file, checked);
      if (isNews) state.messages.tellOf(checked);
    } catch (error) {
      state.checked = undefined;
      if (signal.aborted) return;
      if (error instanceof FileChangedError) {
        state.session.distrustSources();
        return void this.lookAtDisk();
      }
      state.messages.tellOfFailure(error);
      // Findings under settings that no longer hold would mislead. After a bug, the editor keeps what it has.
      if (error instanceof InputError) for (const file of files) this.publish(file);
    }
  }

  /** Each version of a file gets an answer. The others get one when their findings differ. */
  private publish(file: EditorText, checked?: Checked): void {
    const { uri, version } = file;
    const diagnostics = checked ? this.diagnosticsOf(file, checked) : [];
    const json = JSON.stringify(diagnostics);
    const last = this.published.get(uri);
    if (last?.file === file && last.json === json) return;
    this.published.set(uri, { file, json });
    this.editor.publish({ uri, version: version ?? undefined, diagnostics });
  }

  private diagnosticsOf(file: EditorText, checked: Checked): Diagnostic[] {
    const places = this.placesOf(checked, file);
    return checked.findings.flatMap(
      (finding) => (finding.location.path === file.path && diagnosticOf(finding, places)) || [],
    );
  }

  /** `file` counts if its path is also open under another URI. */
  private placesOf({ analysis }: Checked, file: EditorText): Places {
    return new Places(analysis.program.sources, [...this.texts, file], (path) => this.folders.uriOf(path));
  }
}
