// What a further thread does to check files. See CheckPool.
import { EMPTY_SNAPSHOT } from '../cache/snapshot';
import { WatchedSettings } from '../cache/watched-settings';
import { loadSettings } from '../config/load';
import type { SettingsOrigin } from '../config/settings';
import { ReadLog } from '../core/reads';
import type { Rule } from '../lint/rule';
import { EventLoopYielder } from '../program/event-loop';
import { Program, type Workspaces } from '../program/program';
import type { Overlay } from '../program/scan';
import { scanFromShared, type SharedScan } from '../program/shared-scan';
import { claim } from '../program/threads';
import { loadParser } from '../syntax/parser';
import { Checker, type Share } from './check';
import { addGlobalConfigs } from './workspaces';

export interface CheckInput {
  readonly workspaces: Workspaces;
  readonly scan: SharedScan;
  readonly overlay: Overlay;
  readonly origin: SettingsOrigin;
  /** Those that are enabled. */
  readonly ruleNames: readonly string[];
  readonly notesReads: boolean;
  readonly paths: readonly string[];
  /** Shared: for each file, the number of the thread that checks it, or 0. */
  readonly claims: Int32Array;
  readonly thread: number;
  /** The index of the file that it tries first. It goes backwards from there. */
  readonly first: number;
}

/** Undefined when only the main thread can tell the user what happened. */
export async function checkShare(rules: readonly Rule[], input: CheckInput): Promise<Share | undefined> {
  const { workspaces, paths, claims, thread, first } = input;
  const settings = await loadSettings({ ...input.origin, rules });
  addGlobalConfigs(workspaces.current, settings);
  await loadParser();
  const program = new Program(workspaces, scanFromShared(input.scan), input.overlay, settings);
  const knownNotices = program.libraries.notices.length;
  const enabled = rules.filter(({ name }) => input.ruleNames.includes(name));
  const log = input.notesReads ? new ReadLog() : undefined;
  const checker = new Checker(program, enabled, new WatchedSettings(settings, rules), EMPTY_SNAPSHOT, log);
  const yielder = new EventLoopYielder();
  for (let step = 0; step < paths.length; step++) {
    const index = (first + paths.length - step) % paths.length;
    if (!claim(claims, index, thread)) continue;
    const path = paths[index]!;
    if (checker.outputOf(path)?.failures.length) program.results.delete(path);
    await yielder.yieldIfDue();
  }
  return program.libraries.notices.length > knownNotices ? undefined : checker.share;
}
