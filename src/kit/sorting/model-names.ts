/** The words of a model's name, in lower case and without digits: "wallDoor_02" has "wall" and "door". */
export function splitName(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

/** Makes a test for whether a name has one of these words, or its plural. They are separated by spaces. */
export function hasWord(words: string): (name: string) => boolean {
  const wanted = new Set(words.split(/\s+/).flatMap((word) => [word, `${word}s`, `${word}es`]));
  return (name) => splitName(name).some((word) => wanted.has(word));
}

/** Whether a key of a kit file's "roles" or "props" names a model. A "*" stands for any text. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [first, ...others] = pattern.split("*");
  const last = others.pop();
  if (last === undefined) return pattern === name;
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const piece of others) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return name.endsWith(last) && name.length - last.length >= from;
}

/** What "roles" or "props" says of a model. Its own name wins over a pattern, and a later pattern over an earlier one. */
export function lookUpByName<Value>(
  entries: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  if (!entries) return undefined;
  if (Object.hasOwn(entries, name)) return entries[name];
  return Object.entries(entries).findLast(([pattern]) => matchesPattern(pattern, name))?.[1];
}
