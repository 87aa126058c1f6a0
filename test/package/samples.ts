import { readFileSync } from "node:fs";

/** The fenced blocks of a Markdown file, each with the line that it starts on. */
export function readBlocks(file) {
  const text = readFileSync(file, "utf8");
  return [...text.matchAll(/^( *)```(\w+)\n(.*?)^\1```/gms)].map(({ 2: language, 3: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length + 1,
  }));
}

export const isScript = ({ language }) => /^([jt]sx?|javascript|typescript)$/.test(language);

/** The lines of the shell blocks. */
export const commandsOf = (blocks) =>
  blocks
    .filter(({ language }) => /^(sh|bash)$/.test(language))
    .flatMap(({ code }) => code.trim().split("\n"));
