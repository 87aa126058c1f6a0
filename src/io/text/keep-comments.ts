import { getNodeValue, type Node, parseTree } from "jsonc-parser";
import { decodeText } from "./decode-text.ts";
import { matchItems } from "./match-items.ts";
import { type CommentedTree, commentsOn, type JsonComment, readComments, valueIn } from "./read-comments.ts";
import { inlineJson } from "./write-json.ts";

/** The list whose items stay on one line each. A comment that would break such a line goes above it. */
const UNBROKEN_LIST = "placements";
const MAX_QUOTED_CHARACTERS = 80;

/**
 * `text`, as `writeScene` or `writeKit` gave it, with the comments of `original`, an earlier version of the same file.
 * Each stays beside its key or list item. If that is gone, the comment stays in its place under a line that says so.
 *
 * @example
 * const original = await diskFiles.read("level.json");
 * await writeFileAtomically("level.json", keepComments(writeScene(scene), original));
 */
export function keepComments(text: string, original: Uint8Array | undefined): string {
  const from = original && readComments(decodeText(original, "The earlier version"));
  const root = from && parseTree(text);
  if (!from || !root) return text;
  const to: CommentedTree = { root, comments: new Map(), footer: from.footer };
  carry(from, from.root, to, root);
  return [...entryLines(to, text, root, "", ""), ...to.footer.map((comment) => comment.text), ""].join("\n");
}

/** Copies the comments on and inside the value `old` to the value `now`. */
function carry(from: CommentedTree, old: Node, to: CommentedTree, now: Node): void {
  const [source, target] = [commentsOn(from, old), commentsOn(to, now)];
  target.before.push(...source.before);
  target.after.push(...source.after);
  if (old.type !== now.type) {
    const inside = commentsWithin(from, old).filter(
      (comment) => !source.before.includes(comment) && !source.after.includes(comment),
    );
    target.before.push(...onOwnLines(inside));
    return;
  }
  const values = valuesIn(old);
  const matches = matchValues(from, old, now);
  let orphans: JsonComment[] = [];
  for (const [at, value] of values.entries()) {
    const match = matches[at];
    if (match && orphans.length > 0) {
      commentsOn(to, match).before.push(...orphans);
      orphans = [];
    }
    if (!from.comments.has(value)) continue;
    if (match) carry(from, value, to, match);
    else orphans.push(removalNote(value), ...onOwnLines(commentsWithin(from, value)));
  }
  target.opening.push(...source.opening);
  target.closing.push(...orphans, ...source.closing);
}

function valuesIn(container: Node): Node[] {
  return (container.children ?? []).map(valueIn);
}

function keyOf({ parent }: Node): string | undefined {
  return parent?.type === "property" ? parent.children?.[0].value : undefined;
}

/** For each value in `old`, the value in `now` that it has become. */
function matchValues(from: CommentedTree, old: Node, now: Node): (Node | undefined)[] {
  const [before, after] = [valuesIn(old), valuesIn(now)];
  if (old.type === "object") {
    const byKey = new Map(after.map((value) => [keyOf(value), value]));
    return before.map((value) => byKey.get(keyOf(value)));
  }
  const wanted = [...before.keys()].filter((at) => from.comments.has(before[at]));
  if (wanted.length === 0) return [];
  const matches = matchItems(before.map(getNodeValue), after.map(getNodeValue), wanted);
  return matches.map((at) => (at === undefined ? undefined : after[at]));
}

/** The comments on and inside a value, in the order of the text. */
function commentsWithin(tree: CommentedTree, value: Node): JsonComment[] {
  const comments = tree.comments.get(value);
  if (!comments) return [];
  const inner = valuesIn(value).flatMap((child) => commentsWithin(tree, child));
  return [...comments.before, ...comments.opening, ...inner, ...comments.closing, ...comments.after];
}

function onOwnLines(comments: readonly JsonComment[]): JsonComment[] {
  return comments.map(({ text }) => ({ text, isInline: false }));
}

function removalNote(value: Node): JsonComment {
  const characters = [...inlineJson(keyOf(value) ?? getNodeValue(value))];
  const cut = characters.length > MAX_QUOTED_CHARACTERS ? "…" : "";
  const quoted = characters.slice(0, MAX_QUOTED_CHARACTERS).join("") + cut;
  return { text: `// About ${quoted}, which was removed:`, isInline: false };
}

/** The lines of one key or list item, with the comments on it. */
function entryLines(tree: CommentedTree, text: string, value: Node, indent: string, comma: string): string[] {
  const label = labelOf(text, value);
  const comments = tree.comments.get(value);
  if (!comments) return [indent + label + sourceOf(text, value) + comma];
  const { before, after } = comments;
  const inside = commentsWithin(tree, value).slice(before.length, -after.length || undefined);
  const fitsOneLine = inside.every(({ isInline }) => isInline) && !sourceOf(text, value).includes("\n");
  const isUnbroken = value.parent?.type === "array" && keyOf(value.parent) === UNBROKEN_LIST;
  const body = fitsOneLine
    ? inlineValue(tree, text, value)
    : isUnbroken || inside.length === 0
      ? sourceOf(text, value)
      : brokenValue(tree, text, value, indent);
  const leading = isUnbroken && !fitsOneLine ? [...before, ...onOwnLines(inside)] : before;
  const above = leading.findLastIndex(({ isInline }) => !isInline) + 1;
  const line = [...textsOf(leading.slice(above)), label + body + comma, ...textsOf(after)].join(" ");
  return [...textsOf(leading.slice(0, above)), line].map((each) => indent + each);
}

/** A list or an object with one entry on each line. */
function brokenValue(tree: CommentedTree, text: string, container: Node, indent: string): string {
  const { opening, closing } = commentsOn(tree, container);
  const [open, close] = container.type === "array" ? "[]" : "{}";
  const inner = `${indent}  `;
  return [
    [open, ...textsOf(opening)].join(" "),
    ...valuesIn(container).flatMap((value, at, all) =>
      entryLines(tree, text, value, inner, at < all.length - 1 ? "," : ""),
    ),
    ...textsOf(closing).map((comment) => inner + comment),
    indent + close,
  ].join("\n");
}

/** A value on one line, with the comments inside it. */
function inlineValue(tree: CommentedTree, text: string, value: Node): string {
  const comments = tree.comments.get(value);
  if (!comments || !value.children) return sourceOf(text, value);
  const entries = valuesIn(value).map((child) => {
    const { before = [], after = [] } = tree.comments.get(child) ?? {};
    const entry = labelOf(text, child) + inlineValue(tree, text, child);
    return [...textsOf(before), entry, ...textsOf(after)].join(" ");
  });
  const content = [...textsOf(comments.opening), entries.join(", ")].join(" ").trim();
  return value.type === "array" ? `[${content}]` : content === "" ? "{}" : `{ ${content} }`;
}

function labelOf(text: string, { parent, offset }: Node): string {
  return parent?.type === "property" ? text.slice(parent.offset, offset) : "";
}

function sourceOf(text: string, { offset, length }: Node): string {
  return text.slice(offset, offset + length);
}

function textsOf(comments: readonly JsonComment[]): string[] {
  return comments.map(({ text }) => text);
}
