// The entry point of the Visual Studio Code extension. It only starts the language server.
import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { serverCommand } from './server-command';

let client: LanguageClient | undefined;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel('ecslint', { log: true });
  // One restart waits for the other, or two servers would run.
  let started = start(outputChannel);
  const restart = (): Promise<void> => (started = started.then(deactivate).then(() => start(outputChannel)));
  subscriptions.push(
    outputChannel,
    commands.registerCommand('ecslint.restart', restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('ecslint') && restart()),
  );
  await started;
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  // A server that never started, or does not answer, cannot be stopped politely.
  await running?.dispose().catch(() => undefined);
}

async function start(outputChannel: LogOutputChannel): Promise<void> {
  const settings = workspace.getConfiguration('ecslint');
  const folders = workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  const server = serverCommand({ path: settings.get('path', ''), flags: settings.get('flags', []) }, folders);
  const documentSelector = [{ scheme: 'file', pattern: '**/*.{cs,razor,cshtml}' }];
  client = new LanguageClient('ecslint', 'ecslint', server, { documentSelector, outputChannel });
  try {
    await client.start();
  } catch {
    const line = [server.command, ...server.args].join(' ');
    const advice = server.command === 'dotnet' ? 'Run `dotnet tool restore`' : 'Install ecslint or set ecslint.path';
    void window.showErrorMessage(`\`${line}\` did not start. ${advice}. The output channel "ecslint" has the cause.`);
  }
}
