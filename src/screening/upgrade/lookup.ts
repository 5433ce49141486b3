import type { CompilationChange } from './compilation-change';
import type { OverloadChange } from './overload-change';
import type { PlainMember } from './plain-members';
import type { ReceiverChange } from './receiver-change';

/** What a name may mean on some receivers. All but the overloads are worked out when they are first needed. */
export class Lookup {
  private knownResults?: readonly ReceiverChange[];
  private knownParameters?: readonly ReceiverChange[];
  private knownInputs?: readonly string[];
  private isWider?: boolean;

  constructor(
    private readonly change: CompilationChange,
    readonly overloads: OverloadChange,
  ) {}

  /** The types that a use hands out today. */
  get results(): readonly ReceiverChange[] {
    return (this.knownResults ??= this.typesIn(({ results }) => results));
  }

  /** Those that it may hand to a lambda. */
  get parameters(): readonly ReceiverChange[] {
    return (this.knownParameters ??= this.typesIn(({ parameterTypes }) => parameterTypes));
  }

  get inputs(): readonly string[] {
    return (this.knownInputs ??= unionOf(this.overloads.after, (member) => this.change.inputsOf(member)));
  }

  get hasWiderParameter(): boolean {
    return (this.isWider ??= this.overloads.after.some((member) => this.change.hasWiderParameter(member)));
  }

  private typesIn(namesOf: (member: PlainMember) => readonly string[]): ReceiverChange[] {
    return this.change.receiversNamed(unionOf(this.overloads.before, namesOf));
  }
}

function unionOf(members: readonly PlainMember[], namesOf: (member: PlainMember) => readonly string[]): string[] {
  const names = new Set<string>();
  for (const member of members) for (const name of namesOf(member)) names.add(name);
  return [...names];
}
