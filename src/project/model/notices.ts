import type { Notice } from '../../core/notice';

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
