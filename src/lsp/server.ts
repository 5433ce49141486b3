import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ActionRequests } from './action-requests';
import { Folders } from './folders';
import type { ServerOptions } from './model';
import { OpenFiles } from './open-files';

const WATCHED = [
  '**/*.{cs,razor,cshtml,csproj,props,targets,sln,slnx,asmdef,asmref,json,ruleset}',
  '**/{.editorconfig,.globalconfig,.gitignore}',
  '**/{.ecslintrc,ecslintrc}*',
];
/** How often the disk is looked at unasked. */
const POLL_MS = { withoutWatching: 2000, withWatching: 10_000 };

/** Speaks the Language Server Protocol over the connection, until the editor ends the process. */
export function serve(connection: Connection, options: ServerOptions): void {
  new Server(connection, options).listen();
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly folders = new Folders();
  private readonly files: OpenFiles;
  private client: ClientCapabilities = {};
  private state: 'new' | 'running' | 'stopped' = 'new';

  constructor(
    private readonly connection: Connection,
    private readonly options: ServerOptions,
  ) {
    // When the editor is gone, so is the process in a moment.
    const send = (sending: Promise<void>): void => void sending.catch(() => undefined);
    this.files = new OpenFiles(options, this.folders, {
      publish: (params) => send(connection.sendDiagnostics(params)),
      log: (message) => connection.console.info(message),
      showError: (message) =>
        send(connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message })),
    });
  }

  listen(): void {
    const { connection, documents, files } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.followWorkspace());
    connection.onShutdown(() => {
      this.state = 'stopped';
      return files.stop();
    });
    documents.onDidChangeContent(({ document }) => this.state === 'running' && files.update(document));
    documents.onDidClose(({ document }) => files.close(document.uri));
    documents.onDidSave(() => void files.lookAtDisk());
    connection.onDidChangeWatchedFiles(() => void files.lookAtDisk());
    connection.onCodeAction((params) => this.actions.list(params));
    connection.onCodeActionResolve((action) => this.actions.resolve(action));
    connection.onExecuteCommand(
      async (params) => void (await connection.workspace.applyEdit(this.actions.editOf(params))),
    );
    documents.listen(connection);
    connection.listen();
  }

  private get actions(): ActionRequests {
    if (this.state === 'new')
      throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server is not initialized.');
    if (this.state === 'stopped') throw new ResponseError(ErrorCodes.InvalidRequest, 'The server is shut down.');
    return new ActionRequests(this.files, this.client);
  }

  private initialize({ capabilities, workspaceFolders, rootUri, rootPath }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.state = 'running';
    const root = rootUri ?? (rootPath ? pathToFileURL(rootPath).href : undefined);
    this.folders.change(workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : root ? [root] : []);
    return {
      serverInfo: { name: 'ecslint', version: this.options.version },
      capabilities: {
        positionEncoding: 'utf-16',
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...this.actions.capabilities,
      },
    };
  }

  private followWorkspace(): void {
    const { connection, folders, files } = this;
    const { workspace } = this.client;
    if (workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        folders.change(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        );
        if (this.state === 'running') files.reopen(this.documents.all());
      });
    }
    let pollMs = POLL_MS.withoutWatching;
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((globPattern) => ({ globPattern }));
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).then(
        () => (pollMs = POLL_MS.withWatching),
        () => undefined,
      );
    }
    const poll = (): void => {
      if (this.state === 'running') setTimeout(() => void files.lookAtDisk().then(poll), pollMs);
    };
    poll();
  }
}
