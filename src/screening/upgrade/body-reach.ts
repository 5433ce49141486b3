import type { BodyText } from './body-text';
import type { CompilationChange } from './compilation-change';
import type { Lookup } from './lookup';
import type { PlainMember } from './plain-members';
import type { MemberName, ReceiverChange } from './receiver-change';
import { typeNameOf } from './type-words';

/** What the declarations around a body give it. */
export interface Surroundings {
  /** The types around it and the static imports: where a name without a dot is looked up. */
  readonly self: ReceiverChange;
  /** The names of the other types that it has values of. */
  readonly typeNames: readonly string[];
  /** The names in the constraints of their type parameters. */
  readonly constraints: readonly string[];
}

/** A name that is looked up on each receiver, and what it finds. */
interface Search {
  readonly memberName: MemberName;
  readonly found: Lookup[];
}

/** The types that the values in a body may have today: those that it names, and those that its words lead to. */
export class BodyReach {
  /** What each word may mean. */
  readonly lookups = new Map<string, readonly Lookup[]>();
  /** A type may change where no name is written. */
  readonly isUnsettled: boolean;
  readonly hasRefStruct: boolean;
  /** The names of the types that some value converts to only afterwards, and only today. */
  readonly gains = new Set<string>();
  readonly losses = new Set<string>();
  private readonly receivers = new Set<ReceiverChange>();

  constructor(
    private readonly change: CompilationChange,
    private readonly body: BodyText,
    { self, typeNames, constraints }: Surroundings,
  ) {
    const { receivers } = this;
    receivers.add(self).add(change.plainValues);
    for (const name of typeNames) this.reach(name);
    for (const word of body.simpleNames) this.reach(typeNameOf(word));
    for (const [qualifier, word] of body.qualifiedNames)
      if (change.before.index.namespaceParts.has(qualifier) || change.receiverNamed(qualifier)) this.reach(word);
    for (const receiver of body.hasLambda || body.words.has('out') ? [...receivers] : [])
      this.follow(receiver.lookUp(change.memberName('.ctor')));
    for (const name of body.impliedTypes) this.reach(name);
    const allConstraints = [...constraints, ...body.constraints];
    if (allConstraints.length > 0) receivers.add(change.receiverOfAll(allConstraints));

    for (const word of body.simpleNames) {
      const lookup = body.memberNames.has(word) ? undefined : self.lookUp(change.memberName(word));
      this.follow(lookup);
      if (lookup) this.lookups.set(word, [lookup]);
    }
    const [named, unnamed] = [this.searchesFor(body.memberNames), this.searchesFor(body.impliedMembers)];
    const searches = [...named, ...unnamed];
    for (const receiver of receivers) {
      for (const held of receiver.holds) receivers.add(held);
      if (body.hasLambda) for (const lookup of receiver.implied) this.follow(lookup);
      for (const name of receiver.gains) this.gains.add(name);
      for (const name of receiver.losses) this.losses.add(name);
      for (const { memberName, found } of searches) {
        const lookup = receiver.lookUp(memberName);
        if (!lookup || found.includes(lookup)) continue;
        found.push(lookup);
        this.follow(lookup);
      }
    }
    for (const { memberName, found } of named) if (found.length > 0) this.lookups.set(memberName.name, found);
    this.hasRefStruct = [...receivers].some(({ isRefStruct }) => isRefStruct);
    this.isUnsettled =
      body.hasUnnamedCallee ||
      [...receivers].some(({ isUnsettled }) => isUnsettled) ||
      unnamed.some(({ found }) => found.some(({ overloads }) => overloads.changesResult));
  }

  get hasExpressionTree(): boolean {
    const tree = this.body.hasLambda ? this.change.receiverNamed('Expression') : undefined;
    return tree !== undefined && this.receivers.has(tree);
  }

  /** Whether a method or a local function may have this name. */
  namesMethod(name: string): boolean {
    const isMethod = ({ declaration }: PlainMember): boolean => declaration.kind === 'method';
    const { code, words } = this.body;
    return (
      (this.lookups.get(name) ?? []).some(({ overloads }) => overloads.before.some(isMethod)) ||
      (words.get(name) ?? []).some(({ end }) => /^\s*[(<]/.test(code.slice(end, end + 4)))
    );
  }

  private searchesFor(names: Iterable<string>): Search[] {
    return Array.from(names, (name) => ({ memberName: this.change.memberName(name), found: [] }));
  }

  private follow(lookup: Lookup | undefined): void {
    if (!lookup) return;
    for (const result of lookup.results) this.receivers.add(result);
    if (this.body.hasLambda) for (const parameter of lookup.parameters) this.receivers.add(parameter);
  }

  private reach(name: string): void {
    const receiver = this.change.receiverNamed(name);
    if (receiver) this.receivers.add(receiver);
  }
}
