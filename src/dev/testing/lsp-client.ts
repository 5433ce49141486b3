import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type CodeAction,
  createMessageConnection,
  type Diagnostic,
  type InitializeParams,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { wholeChange } from '../../lsp/text-changes';
import { BIN, cleanEnvironment } from './built-cli';

const FULL_CLIENT: ClientCapabilities = {
  workspace: {
    applyEdit: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      disabledSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};
const EVERYWHERE: Range = { start: { line: 0, character: 0 }, end: { line: 2 ** 30, character: 0 } };

/** An editor for the built language server. It names files by their paths from `folder`, or by URI. */
export class LspClient {
  readonly process: ChildProcess;
  readonly connection: MessageConnection;
  readonly published: PublishDiagnosticsParams[] = [];
  readonly shownMessages: string[] = [];
  readonly logged: string[] = [];
  private readonly documents = new Map<string, TextDocument>();
  private onMessage?: () => void;

  constructor(
    readonly folder: string,
    flags: readonly string[] = ['--lsp'],
    nodeFlags: readonly string[] = [],
  ) {
    const args = [...nodeFlags, BIN, ...flags];
    this.process = spawn(process.execPath, args, {
      env: cleanEnvironment(),
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    const { stdin, stdout } = this.process;
    if (!stdin || !stdout) throw new Error('The server did not start.');
    const connection = (this.connection = createMessageConnection(stdout, stdin));
    const keep = <T>(list: T[], item: T): void => {
      list.push(item);
      this.onMessage?.();
    };
    connection.onNotification('textDocument/publishDiagnostics', (params) => keep(this.published, params));
    connection.onNotification('window/showMessage', ({ message }) => keep(this.shownMessages, message));
    connection.onNotification('window/logMessage', ({ message }) => keep(this.logged, message));
    connection.onRequest('client/registerCapability', () => null);
    connection.onRequest('workspace/applyEdit', ({ edit }) => this.apply(edit).then(() => ({ applied: true })));
    this.process.on('exit', () => {
      connection.dispose();
      this.onMessage?.();
    });
    connection.listen();
  }

  async initialize(params: Partial<InitializeParams> = {}): Promise<InitializeResult> {
    const result = await this.connection.sendRequest<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri: this.uriOf('.'),
      capabilities: FULL_CLIENT,
      ...params,
    });
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  uriOf(name: string): string {
    return /^\w\w+:/.test(name) ? name : pathToFileURL(resolve(this.folder, name)).href;
  }

  textOf(name: string): string | undefined {
    return this.documents.get(this.uriOf(name))?.getText();
  }

  /** Opens the file if need be, with the text on disk by default. */
  type(name: string, text = readFileSync(new URL(this.uriOf(name)), 'utf8')): Promise<void> {
    const uri = this.uriOf(name);
    const old = this.documents.get(uri);
    const version = (old?.version ?? 0) + 1;
    this.documents.set(uri, TextDocument.create(uri, 'csharp', version, text));
    if (!old) {
      const textDocument = { uri, languageId: 'csharp', version, text };
      return this.connection.sendNotification('textDocument/didOpen', { textDocument });
    }
    const change = wholeChange(old.getText(), text);
    const range = { start: old.positionAt(change.start), end: old.positionAt(change.end) };
    // No position lies between the two characters of a line end.
    const isExact = old.offsetAt(range.start) === change.start && old.offsetAt(range.end) === change.end;
    const contentChanges = [isExact ? { range, text: change.text } : { text }];
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges,
    });
  }

  close(name: string): Promise<void> {
    const uri = this.uriOf(name);
    this.documents.delete(uri);
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }

  /** Waits for the answer to the file's present version. */
  async answerTo(name: string): Promise<void> {
    const uri = this.uriOf(name);
    await this.until(() => this.lastFor(uri)?.version === this.documents.get(uri)?.version);
  }

  /** Waits until the server has dealt with all that it was told. It answers for code actions only then. */
  async diagnosticsOf(name: string): Promise<Diagnostic[]> {
    await this.actionsIn(name, ['refactor']);
    return this.lastFor(name)?.diagnostics ?? [];
  }

  lastFor(name: string): PublishDiagnosticsParams | undefined {
    const uri = this.uriOf(name);
    return this.published.findLast((each) => each.uri === uri);
  }

  async until(isMet: () => boolean): Promise<void> {
    while (!isMet()) {
      if (this.process.exitCode !== null || this.process.signalCode !== null) throw new Error('The server has ended.');
      await new Promise<void>((resume) => (this.onMessage = resume));
    }
  }

  tellOfChange(name: string): Promise<void> {
    const changes = [{ uri: this.uriOf(name), type: 2 }];
    return this.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  actionsIn(name: string, only?: readonly string[], range = EVERYWHERE): Promise<CodeAction[]> {
    const params = { textDocument: { uri: this.uriOf(name) }, range, context: { diagnostics: [], only } };
    return this.connection.sendRequest('textDocument/codeAction', params);
  }

  async apply({ changes = {}, documentChanges = [] }: WorkspaceEdit): Promise<void> {
    const versioned = documentChanges.flatMap((each) =>
      'textDocument' in each ? [[each.textDocument.uri, each.edits.filter((edit) => 'newText' in edit)] as const] : [],
    );
    for (const [uri, edits] of [...Object.entries(changes), ...versioned]) {
      const text = this.textOf(uri) ?? readFileSync(new URL(uri), 'utf8').replace(/^\uFEFF/, '');
      await this.type(uri, TextDocument.applyEdits(TextDocument.create(uri, 'csharp', 0, text), edits));
    }
  }

  /** Gives the exit code. */
  async stop(): Promise<number | null> {
    await this.connection.sendRequest('shutdown');
    const ended = once(this.process, 'exit');
    await this.connection.sendNotification('exit');
    await ended;
    return this.process.exitCode;
  }
}
