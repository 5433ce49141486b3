import type { HeapInfo } from 'node:v8';

/** Below this, making the symbols again costs more time than the memory is worth. */
const MODEST_HEAP = 350 * 2 ** 20;
/** Garbage alone makes a heap grow by half. */
const MAX_GROWTH = 1.8;

type Heap = Pick<HeapInfo, 'used_heap_size' | 'heap_size_limit'>;

/** Tells when this thread's heap is large, and far past what it held after its symbols were last dropped. */
export class HeapWatch {
  private lowest = Infinity;

  constructor(private readonly measure: () => Heap = process.getBuiltinModule('node:v8').getHeapStatistics) {}

  /** After a yes, it waits for the collector to show how much that has freed. */
  hasOutgrown(): boolean {
    const { used_heap_size: used, heap_size_limit: limit } = this.measure();
    const hasOutgrown = used > Math.min(MODEST_HEAP, limit / 2) && used > this.lowest * MAX_GROWTH;
    this.lowest = hasOutgrown ? used : Math.min(this.lowest, used);
    return hasOutgrown;
  }
}
