import { type XMLMetaData, XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../../errors/input-error.ts";
import { LIMITS } from "../../errors/limits.ts";
import { damagedFile } from "../files/damage.ts";
import { decodeText, positionAt } from "../text/decode-text.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** Throws an `InputError` that points at this element. */
  fail(reason: string): never;
}

/** As the parser gives it when it keeps the order: the children under the element's name, beside its attributes. */
type ParsedNode = Record<string | symbol, unknown>;

/** The key under which the parser puts an element's attributes. */
const ATTRIBUTES = ":@";
const ATTRIBUTE_PREFIX = "@";
/** How much of an `<?xml` or `<!DOCTYPE` declaration is searched. */
const MAX_DECLARATION_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 200;

/** The name of the first element, found without parsing; undefined if the text does not start like XML. */
export function findRootName(text: string): string | undefined {
  for (let at = 0; at >= 0; ) {
    const tag = /\s*<(!--|[?!]|[\w:.-]+)/y;
    tag.lastIndex = at;
    const name = tag.exec(text)?.[1];
    if (name === undefined || /^\w/.test(name)) return name;
    if (name === "!")
      return /^DOCTYPE\s+([\w:.-]+)/i.exec(
        text.slice(tag.lastIndex, tag.lastIndex + MAX_DECLARATION_LENGTH),
      )?.[1];
    const closing = name === "?" ? "?>" : "-->";
    const end = text.indexOf(closing, tag.lastIndex);
    at = end < 0 ? -1 : end + closing.length;
  }
  return undefined;
}

/** Unicode, or Western European text where the declaration says so. */
export function decodeXml(bytes: Uint8Array, file: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, MAX_DECLARATION_LENGTH));
  const western = /^\s*<\?xml[^>]*encoding\s*=\s*["'](iso-8859-1|latin-?1|windows-1252|cp1252)["']/i.test(
    head,
  );
  return decodeText(bytes, file, western ? { onLegacyEncoding() {} } : {});
}

/** The root element. Text and comments are dropped. */
export function parseXml(text: string, file: string): XmlElement {
  // Blank lines before the declaration are harmless, though the standard forbids them.
  const source = text.replace(/^\s*<\?xml[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, " "));
  const validation = XMLValidator.validate(source);
  if (validation !== true) {
    const { msg, line, col } = validation.err;
    const unclosed = msg.startsWith("Invalid '[");
    const cause = unclosed ? "it ends before its elements are closed." : msg.slice(0, MAX_MESSAGE_LENGTH);
    const position = unclosed ? positionAt(text, text.length) : { line, column: col };
    throw new InputError(`This is not valid XML: ${cause}`, { file, ...position });
  }
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: ATTRIBUTE_PREFIX,
    ignorePiTags: true,
    htmlEntities: true,
    captureMetaData: true,
    maxNestedTags: LIMITS.nesting,
  });
  let nodes: ParsedNode[];
  try {
    nodes = parser.parse(source);
  } catch (error) {
    throw damagedFile(error, file, "XML");
  }
  const [root] = toElements(nodes, text, file);
  if (!root) throw new InputError("The XML has no element.", { file });
  return root;
}

function toElements(nodes: readonly ParsedNode[], text: string, file: string): XmlElement[] {
  return nodes.flatMap((node): XmlElement[] => {
    const name = Object.keys(node).find((key) => key !== ATTRIBUTES);
    if (name === undefined || !Array.isArray(node[name])) return [];
    const attributes = Object.entries(node[ATTRIBUTES] ?? {});
    const start = (node[XMLParser.getMetaDataSymbol() as symbol] as XMLMetaData | undefined)?.startIndex ?? 0;
    return [
      {
        name,
        attributes: new Map(
          attributes.map(([key, value]) => [key.slice(ATTRIBUTE_PREFIX.length), String(value)]),
        ),
        children: toElements(node[name], text, file),
        fail(reason) {
          throw new InputError(reason, { file, ...positionAt(text, start) });
        },
      },
    ];
  });
}
