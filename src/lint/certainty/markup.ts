import { basename, dirname, join } from 'node:path';
import { ancestorsOf } from '../../core/paths';
import type { Compilation } from '../../project/model/compilation';
import { isRazorFile } from '../../razor/file-names';
import { type Code, mayDeclare } from './doubtful-code';

/** What a component inherits when it names no base class. */
const COMPONENT_MEMBER =
  /^(StateHasChanged|InvokeAsync|DispatchExceptionAsync|SetParametersAsync|ShouldRender|BuildRenderTree|RendererInfo|Assets|AssignedRenderMode|On(Initialized|ParametersSet|AfterRender)(Async)?)$/;
const NAMES_BASE = /^\s*@(inherits|implements)\b/m;

/** Whether a Razor or XAML file that is half of the type, and that was not read, may give it a member of this name. */
export function markupMayAdd(
  markupFiles: readonly string[],
  typeName: string,
  member: string,
  code: Code,
  compilation: Compilation,
): boolean {
  const isRead = (path: string): boolean =>
    code.compilationsOf(path).includes(compilation) &&
    code.unitFor(path, compilation).declarations.syntaxErrorAt === undefined;
  return markupFiles
    .filter((path) => basename(path).split('.')[0] === typeName && !isRead(path))
    .some((path) => {
      // The root element of a XAML file is a base class that the C# half need not name.
      const text = isRazorFile(path) ? code.writtenTextOf(path) : undefined;
      if (text === undefined || COMPONENT_MEMBER.test(member) || mayDeclare(text, member)) return true;
      const imports = ancestorsOf(dirname(path)).map((folder) => join(folder, '_Imports.razor'));
      return [path, ...imports.filter((each) => markupFiles.includes(each))].some((each) =>
        NAMES_BASE.test(code.writtenTextOf(each) ?? ''),
      );
    });
}
