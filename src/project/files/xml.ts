import type * as ParseXml from '@rgrove/parse-xml';
import { BadFile } from '../../core/regular-file';

const MAX_NESTING = 100;

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  readonly text: string;
}

/** Entities that a document declares are never expanded. Throws what `causeOf` explains. */
export function parseXml(source: string): Element {
  const text = source.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ' '));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A run without projects does not need it.
  const xml = require('@rgrove/parse-xml') as typeof ParseXml;
  const tooDeep = `its elements nest deeper than the limit of ${MAX_NESTING}`;
  const convert = ({ name, attributes, children: nodes }: ParseXml.XmlElement, depth: number): Element => {
    if (depth > MAX_NESTING) throw new BadFile(tooDeep);
    const children: Element[] = [];
    let content = '';
    for (const node of nodes) {
      if (node instanceof xml.XmlElement) children.push(convert(node, depth + 1));
      else if (node instanceof xml.XmlText) content += node.text;
    }
    return { name, attributes, children, text: content.trim() === '' ? '' : content };
  };
  try {
    const { root } = xml.parseXml(text);
    if (!root) throw new BadFile('it has no root element');
    return convert(root, 0);
  } catch (error) {
    if (error instanceof RangeError) throw new BadFile(tooDeep);
    if (!(error instanceof xml.XmlError)) throw error;
    if (/^<{7}( |$)/m.test(text)) throw new BadFile('it has merge conflict markers');
    if (text.includes('<!ENTITY')) throw new BadFile('it declares XML entities, which MSBuild does not allow');
    throw new BadFile(`it is not well-formed XML: ${error.message.split('\n', 1)[0]!.slice(0, 200)}`);
  }
}
