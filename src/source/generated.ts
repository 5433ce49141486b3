// Whether a tool wrote a file, and will write it again over any fix.

const GENERATED_NAME = /(?:\.(?:g|g\.i|designer|generated)|(?:^|[\\/])TemporaryGeneratedFile_[^\\/]*)\.cs$/i;
const GENERATED_TAG = /<auto-?generated/;

const BY_MACHINE = String.raw`(?:(?:auto(?:matically|magically)?|machine|tool|code|programmatically)[- ]?)`;
const GENERATED = `${BY_MACHINE}?generated`;
const SUBJECT = String.raw`(?:(?:source|c#) )?(?:file|code|class|source|content)`;
/** Each is a whole sentence or its start, so that prose about generated code does not count. */
const MARKS = new RegExp(
  `^(?:${[
    `(?:the contents? of )?(?:this|the following) ${SUBJECT} (?:is|are|was|were|has been) (?:${GENERATED}|(?:created|produced) (?:automatically|by a (?:tool|generator)))\\b`,
    `this is (?:an? )?${GENERATED} ${SUBJECT}\\b`,
    `(?:${SUBJECT} )?${GENERATED}(?: ${SUBJECT})?(?:$| ?[(,;]| (?:by|from|with|using|via|on|at|automatically|do not)\\b)`,
    `(?:please )?(?:do not|don't) (?:manually |hand-)?(?:edit|modify)(?: this file)?(?: by hand| manually| directly)?(?:$|[,;])`,
    `(?:any |all )?(?:manual )?(?:changes|edits|modifications)\\b.{0,80}\\b(?:will|may) be (?:lost|overwritten)`,
    '@generated\\b',
  ].join('|')})`,
  'i',
);
const FORBIDS_EDITS = /\b(?:do not|don't|never) (?:manually |hand-)?(?:edit|modify)\b/i;
const NAMES_A_TOOL = /generat|recreated|overwritten/i;
/** Written once, as a start for work by hand. */
const HANDED_OVER =
  /\b(?:safe|free) to (?:edit|modify|change)|\b(?:can|may) (?:safely )?(?:edit|modify|customi[sz]e)\b|\b(?:then|and|since|later) (?:hand[- ]|manually )?(?:edited|modified|adapted|maintained)\b|\b(?:chatgpt|copilot|claude|gemini|AI)\b/i;
const WORTH_READING = /generat|edit|modif|be (?:lost|overwritten)|by a tool|automatically/i;

/** The compiler's own test, which also keeps analyzers out of a file. `comments` are those before any code. */
export function isGeneratedForCompiler(path: string, comments: readonly string[]): boolean {
  return GENERATED_NAME.test(path) || comments.some((comment) => GENERATED_TAG.test(comment));
}

/** Whether the comments above a file's first namespace or type say that a tool writes it. */
export function hasGeneratorHeader(comments: readonly string[]): boolean {
  const describesType = comments.some((comment) => comment.includes('<summary>'));
  const header = comments.filter((comment) => !describesType || !/^\/(?:\/\/|\*\*)/.test(comment)).join('\n');
  if (!WORTH_READING.test(header)) return false;
  const prose = header
    .split(/\r\n?|\n/)
    .map((line) => /[^\s/*#=!-](?:.*[^\s/*#=-])?/.exec(line)?.[0] ?? '')
    .join('\n');
  const forbidsEdits = FORBIDS_EDITS.test(prose);
  if (GENERATED_TAG.test(prose) || (forbidsEdits && NAMES_A_TOOL.test(prose))) return true;
  const sentences = prose.split(/[.!:]+(?:\s+|$)|\s-+\s|\n\s*\n|\n(?=[A-Z@])/);
  return (
    (forbidsEdits || !HANDED_OVER.test(prose)) &&
    sentences.some((sentence) => MARKS.test(sentence.replace(/\s+/g, ' ').trim()))
  );
}

/** Whether the T4 template of the same name writes a file. `readText` gives no text for a file that is not there. */
export function isTemplateOutput(path: string, readText: (path: string) => string): boolean {
  const template = readText(`${path.replace(/\.cs$/i, '')}.tt`);
  const extension = /<#@\s*output\b[^>]*\bextension\s*=\s*"\.?([^"]*)"/i.exec(template)?.[1] ?? 'cs';
  return template !== '' && extension.toLowerCase() === 'cs';
}
