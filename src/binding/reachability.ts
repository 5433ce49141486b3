import { type Answer, both, either, every, some } from '../symbols/answer';
import type { SyntaxNode } from '../syntax/node';
import { ownDescendants, withoutParentheses } from './syntax-shapes';

const BREAKABLE = ['while_statement', 'do_statement', 'for_statement', 'foreach_statement', 'switch_statement'];

/** Whether control can run off the end of a statement. A lambda whose body cannot suits any result type. */
export function reachesEnd(statement: SyntaxNode): Answer {
  return ownDescendants(statement, 'goto_statement').length > 0 ? undefined : completes(statement);
}

function completes(statement: SyntaxNode): Answer {
  switch (statement.type) {
    case 'throw_statement':
    case 'return_statement':
    case 'break_statement':
    case 'continue_statement':
      return false;
    case 'block':
      return every(statement.namedChildren, completes);
    case 'if_statement': {
      const [consequence, alternative] = [statement.child('consequence'), statement.child('alternative')];
      const [whenTrue, whenFalse] = [!consequence || completes(consequence), !alternative || completes(alternative)];
      if (whenTrue === whenFalse) return whenTrue;
      const truth = truthOf(statement.child('condition'));
      return truth === 'varies' ? either(whenTrue, whenFalse) : truth ? whenTrue : whenFalse;
    }
    case 'while_statement':
    case 'for_statement':
      if (truthOf(statement.child('condition')) !== true) return true;
      return ownDescendants(statement, 'break_statement').some((each) => each.ancestor(...BREAKABLE) === statement);
    case 'try_statement': {
      const blocksOf = (clause: string): SyntaxNode[] =>
        statement.childrenOfType(clause).flatMap((each) => each.childrenOfType('block'));
      return both(
        some([...statement.childrenOfType('block'), ...blocksOf('catch_clause')], completes),
        every(blocksOf('finally_clause'), completes),
      );
    }
    case 'using_statement':
    case 'lock_statement':
    case 'fixed_statement':
    case 'checked_statement':
    case 'unsafe_statement':
    case 'labeled_statement':
      return completes(statement.children.at(-1)!);
    case 'do_statement':
    case 'switch_statement':
      return /\b(throw|return|true|for)\b/.test(statement.text) ? undefined : true;
    default:
      return true;
  }
}

/** A `for` without a condition goes on for ever. */
function truthOf(condition: SyntaxNode | undefined): boolean | 'varies' {
  const inner = condition && withoutParentheses(condition);
  return !inner || (inner.type === 'boolean_literal' ? inner.text === 'true' : 'varies');
}
