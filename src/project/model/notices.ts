import type { Notice } from '../../core/notice';

const NAMES_SHOWN = 3;

/** Collects notices, each once. */
export class Notices {
  private readonly byKey = new Map<string, Notice>();

  get all(): Notice[] {
    return [...this.byKey.values()];
  }

  add(kind: Notice['kind'], message: string, path?: string): void {
    this.byKey.set(`${message}\n${path}`, path === undefined ? { kind, message } : { kind, message, path });
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function someOf(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}
