import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdits } from '../core/edit';
import { editsByFile, type Finding, type Fix } from '../core/finding';
import { diagnosticOf } from './diagnostics';
import type { EditorText } from './editor-text';
import { fixFile, isFixedWithFile, obstacleTo } from './fixes';
import type { Places } from './places';
import type { Checked } from './session';
import { suppressionsOf } from './suppress';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.ecslint`;

/** The code actions of one open file, as it was last checked. */
export class CodeActions {
  constructor(
    private readonly file: EditorText,
    private readonly checked: Checked,
    private readonly places: Places,
    private readonly client: ClientCapabilities,
  ) {}

  async at(params: CodeActionParams): Promise<CodeAction[]> {
    if (this.places.obstacleToEditing(this.file.path) !== undefined) return [];
    const { only } = params.context;
    const isWanted = (kind: string): boolean =>
      only?.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`)) ?? true;
    const quickFixes = isWanted(CodeActionKind.QuickFix) ? this.quickFixesAt(params) : [];
    // Fixing a file takes further passes, and editors ask for actions wherever the cursor rests.
    const mayWait = !only && this.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') === true;
    return [...quickFixes, ...(isWanted(FIX_ALL) ? await this.fixAllAction(mayWait) : [])];
  }

  /** Undefined when there is nothing to fix. */
  async fixAllEdit(): Promise<WorkspaceEdit | undefined> {
    if (this.places.obstacleToEditing(this.file.path) !== undefined) return undefined;
    const files = await fixFile(this.file.path, this.checked);
    return files.length > 0 ? this.editOf(files) : undefined;
  }

  private async fixAllAction(mayWait: boolean): Promise<CodeAction[]> {
    const { path, uri } = this.file;
    if (!this.checked.findings.some((finding) => isFixedWithFile(finding, path))) return [];
    const action = { title: "Apply ecslint's safe fixes to this file", kind: FIX_ALL };
    if (mayWait) return [{ ...action, data: uri }];
    const edit = await this.fixAllEdit();
    return edit ? [{ ...action, edit }] : [];
  }

  /** For the findings that the range touches, and those that the editor names. */
  private quickFixesAt({ range, context }: CodeActionParams): CodeAction[] {
    const named = context.diagnostics.filter(({ source }) => source === 'ecslint');
    const spans = [{ range }, ...named].map((each) => this.file.spanOf(each.range));
    const found = this.checked.findings.flatMap((finding) => {
      const { path, start, end } = finding.location;
      const isTouched = path === this.file.path && spans.some((span) => span.start <= end && start <= span.end);
      const diagnostic = isTouched && diagnosticOf(finding, this.places);
      return diagnostic ? { finding, diagnostic } : [];
    });
    const actions = [
      ...found.flatMap(({ finding, diagnostic }) =>
        finding.fixes.flatMap((fix) => this.fixAction(finding, fix, diagnostic)),
      ),
      ...found.flatMap(({ finding, diagnostic }) => this.suppressActions(finding, diagnostic)),
    ];
    // Findings of one rule share the comment that would hide them.
    return [...new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action])).values()];
  }

  private fixAction(finding: Finding, fix: Fix, diagnostic: Diagnostic): CodeAction[] {
    const { title, unsafeBecause } = fix;
    const action = {
      title: unsafeBecause === undefined ? title : `${title} (unsafe: ${unsafeBecause})`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
    };
    const reason = obstacleTo(finding, fix, this.checked, this.places);
    if (reason !== undefined)
      return this.client.textDocument?.codeAction?.disabledSupport ? [{ ...action, disabled: { reason } }] : [];
    // An editor may apply a preferred action without showing it.
    const isPreferred = unsafeBecause === undefined && finding.fixes.length === 1;
    return [{ ...action, isPreferred, edit: this.editOf(editsByFile(finding, fix)) }];
  }

  private suppressActions(finding: Finding, diagnostic: Diagnostic): CodeAction[] {
    const { path, text } = this.file;
    const razor = this.checked.analysis.program.workspaces.current.razorContexts.get(path);
    return suppressionsOf(finding, text, razor).map(({ title, edits }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      edit: this.editOf([{ path, edits }]),
    }));
  }

  private editOf(files: readonly FileEdits[]): WorkspaceEdit {
    const documentChanges = files.map(({ path, edits }) => {
      const file = this.places.fileOf(path);
      return {
        textDocument: { uri: file.uri, version: file.version },
        edits: edits
          .toSorted((a, b) => a.start - b.start || a.end - b.end)
          .map((edit) => ({ range: file.rangeOf(edit), newText: edit.text })),
      };
    });
    if (this.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }
}
