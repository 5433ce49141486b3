import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { FileChangedError } from '../program/sources';
import { CodeActions, FIX_ALL } from './code-actions';
import type { OpenFiles } from './open-files';

/** Carries an action's edit, for editors that take only commands. */
const APPLY_EDIT = 'ecslint.applyEdit';

/** Answers the requests about code actions, in the forms that the editor understands. */
export class ActionRequests {
  constructor(
    private readonly files: OpenFiles,
    private readonly client: ClientCapabilities,
  ) {}

  get capabilities(): ServerCapabilities {
    return this.takesLiterals
      ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true } }
      : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
  }

  async list(params: CodeActionParams): Promise<(CodeAction | Command)[]> {
    const actions = (await this.answer(params.textDocument.uri, (each) => each.at(params))) ?? [];
    if (this.takesLiterals) return actions;
    const { revision } = this.files;
    return actions.flatMap(({ title, edit }) =>
      edit ? { title, command: APPLY_EDIT, arguments: [edit, revision] } : [],
    );
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    const uri: unknown = action.data;
    if (action.edit || typeof uri !== 'string') return action;
    return { ...action, edit: await this.answer(uri, (each) => each.fixAllEdit()) };
  }

  editOf({ command, arguments: [edit, revision] = [] }: ExecuteCommandParams): WorkspaceEdit {
    if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not a command that ecslint has offered.`);
    if (revision !== this.files.revision) throw outdated();
    return edit;
  }

  private get takesLiterals(): boolean {
    return this.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  /** An edit for a text that has changed since the request would damage it. */
  private async answer<T>(uri: string, ask: (actions: CodeActions) => Promise<T>): Promise<T | undefined> {
    const { revision } = this.files;
    const check = await this.files.checkOf(uri);
    try {
      const isCurrent = (): boolean => this.files.revision === revision;
      const answer =
        check && isCurrent()
          ? await ask(new CodeActions(check.file, check.checked, check.places, this.client))
          : undefined;
      if (isCurrent()) return answer;
    } catch (error) {
      if (!(error instanceof FileChangedError)) throw error;
      void this.files.lookAtDisk();
    }
    throw outdated();
  }
}

function outdated(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The code has changed since this action was asked for.');
}
