import type { Span } from '../../core/span';
import { type MemberDeclaration, Modifier } from '../../declarations/model';
import { argumentRangeOf } from '../../declarations/plain';
import { callShapeOf, mayHaveArgumentCount } from '../call-shape';
import { wordsIn } from '../name-edges';
import { BodyReach, type Surroundings } from './body-reach';
import type { BodyText } from './body-text';
import type { CompilationChange } from './compilation-change';
import { isImportedBy } from './imports';
import { ANY_ARGUMENTS, type ArgumentSigns } from './language-changes';
import type { Lookup } from './lookup';
import type { UseSigns } from './overload-change';
import type { PlainMember } from './plain-members';
import { maySwap } from './swapped-types';
import { isSpan, typeNameOf } from './type-words';

/** A name that may bind differently after an upgrade. */
export interface SuspectUse {
  readonly offset: number;
  /** It can only do so if it goes to one of these today. */
  readonly endangered: ReadonlySet<MemberDeclaration>;
}

const QUALIFIER = /(?<=(?:([\w\u0080-\uffff]*)(\S?)\s*(?:(?<!\.)\.|->))\s*@?)/y;

/** Also as a branch of a conditional. */
const UNTYPED = /\b(null|default|throw|stackalloc)\b|\bnew\s*\(|(^|[(?:>]\s*)[[$]|^0$/;
const LAMBDA = /^((async|static)\s+)*(\w+|\([^()]*\))\s*=>/;
const LITERALS: readonly (readonly [RegExp, type: string])[] = [
  [/^(true|false)$/, 'bool'],
  [/^"([^"\\]|\\.)*"$/, 'string'],
  [/^'([^'\\]|\\.)+'$/, 'char'],
  [/^\d{1,9}$/, 'int'],
];

/** Judges the names in one body by the members that they may mean. */
export class BodyScreen {
  private readonly reach: BodyReach;

  constructor(
    private readonly change: CompilationChange,
    private readonly body: BodyText,
    private readonly surroundings: Surroundings,
    /** What the body's file imports on one side only. */
    private readonly changedImports: readonly string[],
  ) {
    this.reach = new BodyReach(change, body, surroundings);
  }

  /** `all` where something may change that has no name. */
  suspects(): SuspectUse[] | 'all' {
    const { body, reach } = this;
    if (reach.isUnsettled || this.namesSwappedType()) return 'all';
    const suspects: SuspectUse[] = [];
    for (const [name, all] of reach.lookups) {
      const lookups = all.filter((lookup) => this.mayChange(lookup));
      if (lookups.length === 0) continue;
      if (body.clauseMethods.includes(name) && lookups.some((lookup) => this.mayMoveClause(lookup))) return 'all';
      for (const word of body.words.get(name) ?? []) {
        const endangered = this.endangeredAt(word, name, lookups);
        if (endangered === 'all') return 'all';
        if (endangered.length > 0)
          suspects.push({ offset: word.start, endangered: new Set(endangered.map(({ declaration }) => declaration)) });
      }
    }
    return suspects;
  }

  /** Whether a change to the file's own imports may give another meaning to a word in the body. */
  private namesSwappedType(): boolean {
    const { body, change, changedImports } = this;
    return (
      changedImports.length > 0 &&
      [...body.simpleNames].some((name) => maySwap(name, change.before, change.after, changedImports))
    );
  }

  private mayChange(lookup: Lookup): boolean {
    const { gains, losses } = this.reach;
    const { after, isStill } = lookup.overloads;
    return (
      !isStill ||
      (this.changedImports.length > 0 && after.some((member) => this.isImportedOnOneSide(member))) ||
      (losses.size > 0 && hasAny(losses, lookup.inputs)) ||
      (after.length > 1 && ((gains.size > 0 && hasAny(gains, lookup.inputs)) || lookup.hasWiderParameter))
    );
  }

  private mayMoveClause({ overloads }: Lookup): boolean {
    const signs = { ...ANY_ARGUMENTS, mayBeNamed: false, mayHaveRef: false, mayBeUntyped: false };
    return overloads.endangeredAt(this.signsOf(signs, () => true)).length > 0;
  }

  private endangeredAt({ start, end }: Span, name: string, lookups: readonly Lookup[]): PlainMember[] | 'all' {
    const { code } = this.body;
    const { args, isOperand } = callShapeOf(code, start, end);
    QUALIFIER.lastIndex = start;
    const [dotted, word = '', last = ''] = QUALIFIER.exec(code) ?? [];
    const qualifier = last === '>' ? undefined : typeNameOf(word + last);
    const signs = args === 'unread' ? ANY_ARGUMENTS : this.argumentSigns(args);
    const endangered: PlainMember[] = [];
    const onSelf = this.surroundings.self.lookUp(this.change.memberName(name));
    const onQualifier = qualifier && this.change.receiverNamed(qualifier)?.lookUp(this.change.memberName(name));
    for (const lookup of lookups) {
      const { overloads } = lookup;
      const isSelf = lookup === onSelf;
      // Without a dot, only an initializer or a pattern names a member of another type.
      if (dotted === undefined && args && args !== 'unread' && !isSelf) continue;
      // An inherited member may come to hide a type.
      if (dotted === undefined && !args && isSelf && overloads.before.length === 0 && this.change.receiverNamed(name))
        return 'all';
      const hasProperty = overloads.before.some(({ block, declaration }) => block && declaration.kind === 'property');
      const mayMean = (member: PlainMember): boolean => {
        const { declaration, owner, parameters } = member;
        if (
          dotted !== undefined &&
          qualifier !== undefined &&
          declaration.modifiers & Modifier.Static &&
          !member.receiver
        ) {
          const { kind, name: ownerName } = owner.declaration;
          if (kind !== 'interface' && ownerName !== qualifier && lookup !== onQualifier) return false;
        }
        if (declaration.kind !== 'method') return true;
        if (dotted === undefined && (!isSelf || member.receiver)) return false;
        // A method takes the name from an extension property, too. No delegate can hold a span.
        if (!args) return hasProperty || (!isOperand && !isSpan(member.receiver?.type ?? ''));
        const { least, most } = argumentRangeOf(parameters);
        return args === 'unread' || mayHaveArgumentCount(args, least, most);
      };
      endangered.push(...overloads.endangeredAt(this.signsOf(signs, mayMean, start)));
    }
    return endangered;
  }

  private argumentSigns(written: readonly string[] | undefined): ArgumentSigns {
    const args = written ?? [];
    const isFunction = (text: string): boolean =>
      /=>|\bdelegate\b/.test(text) ||
      wordsIn(text.replace(/\w+\s*\(/g, '(')).some((word) => this.reach.namesMethod(word));
    let mayHaveFunction: boolean | undefined;
    return {
      isCall: written !== undefined,
      mayBeNamed: args.some((text) => /^@?\w+\s*:(?!:)/.test(text)),
      mayBeUntyped: args.some((text) => UNTYPED.test(text) && !LAMBDA.test(text)),
      literalTypes: args.length > 0 ? literalTypesOf(args) : undefined,
      mayHaveRef: args.some((text) => /\bref\b/.test(text)),
      mayHaveFunction: () => (mayHaveFunction ??= args.some(isFunction)),
    };
  }

  private signsOf(signs: ArgumentSigns, mayMean: UseSigns['mayMean'], offset?: number): UseSigns {
    const { change, reach, body } = this;
    let isInTree: boolean | undefined;
    return {
      isCall: signs.isCall,
      mayBeNamed: signs.mayBeNamed,
      mayHaveRef: signs.mayHaveRef,
      mayBeUntyped: signs.mayBeUntyped,
      hasRefStruct: reach.hasRefStruct,
      mayHaveFunction: signs.mayHaveFunction,
      literalTypes: signs.literalTypes,
      mayMean,
      isImportedOnOneSide: (member) => this.isImportedOnOneSide(member),
      takesMore: (member) => hasAny(reach.gains, change.inputsOf(member)) || change.hasWiderParameter(member),
      takesLess: (member) => reach.losses.size > 0 && hasAny(reach.losses, change.inputsOf(member)),
      mayBeInExpressionTree: () =>
        (isInTree ??= offset !== undefined && reach.hasExpressionTree && body.mayBeInLambdaExpression(offset)),
    };
  }

  private isImportedOnOneSide({ receiver, owner }: PlainMember): boolean {
    const { changedImports } = this;
    return (
      receiver !== undefined &&
      (isImportedBy(changedImports, owner.namespace) || isImportedBy(changedImports, owner.fullName))
    );
  }
}

function literalTypesOf(args: readonly string[]): string[] | undefined {
  const types = args.flatMap((text) => LITERALS.find(([pattern]) => pattern.test(text))?.[1] ?? []);
  return types.length === args.length ? types : undefined;
}

function hasAny(set: ReadonlySet<string>, names: readonly string[]): boolean {
  return names.some((name) => set.has(name));
}
