import { createScanner, type Node, parseTree } from "jsonc-parser";

export interface JsonComment {
  /** With its slashes and stars. */
  readonly text: string;
  /** A block comment that shared one line with what it is about, and so needs no line of its own. */
  readonly isInline: boolean;
}

/** The comments on one value. Those on a key count as on its value. */
export interface ValueComments {
  readonly before: JsonComment[];
  /** On the line where the value ends. */
  readonly after: JsonComment[];
  /** On the line of a list's or an object's opening bracket. */
  readonly opening: JsonComment[];
  /** Between a list's or an object's last entry and its closing bracket. */
  readonly closing: JsonComment[];
}

/** A syntax tree with comments. Every list or object that has a comment inside is a key of `comments` too. */
export interface CommentedTree {
  readonly root: Node;
  readonly comments: Map<Node, ValueComments>;
  /** The comments below the document's end. */
  readonly footer: JsonComment[];
}

type TextSpan = Pick<Node, "offset" | "length">;

const endOf = ({ offset, length }: TextSpan): number => offset + length;

/** Finds what each comment of a JSON text is about. Undefined if there is no comment. */
export function readComments(text: string): CommentedTree | undefined {
  const spans = findComments(text);
  const root = spans.length > 0 ? parseTree(text, [], { allowTrailingComma: true }) : undefined;
  if (!root) return undefined;
  const tree: CommentedTree = { root, comments: new Map(), footer: [] };
  for (const span of spans) attach(tree, text, span);
  return tree;
}

/** The comments on `value`, for adding to. */
export function commentsOn({ comments }: CommentedTree, value: Node): ValueComments {
  for (let node: Node | undefined = value; node && !comments.has(node); node = node.parent)
    comments.set(node, { before: [], after: [], opening: [], closing: [] });
  return comments.get(value) as ValueComments;
}

/** The value of a list's item or of an object's property. */
export function valueIn(entry: Node): Node {
  return entry.type === "property" ? (entry.children?.at(-1) as Node) : entry;
}

function findComments(text: string): TextSpan[] {
  const spans: TextSpan[] = [];
  if (!/\/[/*]/.test(text)) return spans;
  const scanner = createScanner(text);
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    if (text[offset] === "/") spans.push({ offset, length: scanner.getTokenLength() });
  }
  return spans;
}

function attach(tree: CommentedTree, text: string, span: TextSpan): void {
  const source = text.slice(span.offset, endOf(span)).trimEnd();
  const add = (list: JsonComment[], sharesLine: boolean): void =>
    void list.push({
      text: source,
      isInline: sharesLine && source.startsWith("/*") && !source.includes("\n"),
    });
  const { container, previous, next } = surroundings(tree.root, span.offset);
  const isAfterKey = previous !== undefined && endOf(previous) > span.offset;
  const gap = text.slice(previous ? endOf(previous) : (container?.offset ?? 0), span.offset);
  const startsLine = gap.includes("\n");
  const endsLine = !next || text.slice(endOf(span), next.offset).includes("\n");
  if (isAfterKey) add(commentsOn(tree, valueIn(previous)).before, true);
  else if (previous && !startsLine && (endsLine || !gap.includes(",")))
    add(commentsOn(tree, valueIn(previous)).after, true);
  else if (container && !previous && !startsLine && endsLine) add(commentsOn(tree, container).opening, true);
  else if (next) add(commentsOn(tree, valueIn(next)).before, !endsLine);
  else add(container ? commentsOn(tree, container).closing : tree.footer, false);
}

/** The innermost list or object round `offset`, and its entries that start before and after that offset. */
function surroundings(root: Node, offset: number): { container?: Node; previous?: Node; next?: Node } {
  let container: Node | undefined;
  for (;;) {
    const entries: readonly Node[] = container ? (container.children ?? []) : [root];
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (entries[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    const value = low > 0 ? valueIn(entries[low - 1]) : undefined;
    if (!value || value.offset > offset || endOf(value) <= offset)
      return { container, previous: entries[low - 1], next: entries[low] };
    container = value;
  }
}
