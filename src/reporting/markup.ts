/** HTML or XML in which all text has been escaped. */
export interface Markup {
  readonly source: string;
}

type MarkupContent = Markup | string | number | false | undefined | readonly MarkupContent[];

/** A template tag that escapes whatever is put into it, unless that is markup itself. */
export function markup(parts: TemplateStringsArray, ...contents: MarkupContent[]): Markup {
  return { source: parts.reduce((source, part, index) => source + toSource(contents[index - 1]) + part) };
}

function toSource(content: MarkupContent): string {
  if (content === false || content === undefined) return "";
  if (typeof content === "object")
    return "source" in content ? content.source : content.map(toSource).join("");
  return (
    String(content)
      // XML cannot hold these even as references.
      .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")
      .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}
