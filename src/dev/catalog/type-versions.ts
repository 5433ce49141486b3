import { getOrAdd } from '../../core/collections';
import type { TypeDeclaration } from '../../declarations/model';
import type { Placement, StoredType } from '../../metadata/catalog-format';

/** Collects every version of one top-level type, keeping each distinct member and variant once. */
export class TypeVersions {
  private readonly members = new Map<string, number>();
  private readonly variants = new Map<string, number>();
  private readonly places = new Map<string, [packMarks: string, assembly: number, variant: number]>();

  add(type: TypeDeclaration, packMark: string, assembly: number): void {
    const variant = numberOf(this.variants, this.store(type));
    getOrAdd(this.places, `${assembly} ${variant}`, (): [string, number, number] => ['', assembly, variant])[0] +=
      packMark;
  }

  get placements(): Placement[] {
    return [...this.places.values()];
  }

  /** The JSON of a TypeChunk. */
  get json(): string {
    return `{"members":[${[...this.members.keys()].join()}],"variants":[${[...this.variants.keys()].join()}]}`;
  }

  private store(type: TypeDeclaration): StoredType {
    const numbers = type.members.map((member) => numberOf(this.members, member));
    // Steps are mostly 1, which compresses far better than the numbers would.
    const members = numbers.map((number, index) => number - (numbers[index - 1] ?? -1));
    return { ...type, members, nested: type.nested?.map((nested) => this.store(nested)) };
  }
}

function numberOf(numbers: Map<string, number>, value: object): number {
  return getOrAdd(numbers, JSON.stringify(value), () => numbers.size);
}
