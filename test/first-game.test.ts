import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const example = new URL("../examples/game/", import.meta.url);
const guide = readFileSync(new URL("../docs/first-game.md", import.meta.url), "utf8");

function applyDiff(text, diff) {
  return diff.split("@@\n").reduce((changed, hunk) => {
    const lines = hunk.match(/.*\n/g);
    const [before, after] = ["+", "-"].map((sign) =>
      lines
        .filter((line) => !line.startsWith(sign))
        .map((line) => line.replace(/^[-+ ]/, ""))
        .join(""),
    );
    expect(changed.split(before), hunk).toHaveLength(2);
    return changed.replace(before, () => after);
  }, text);
}

it("following the guide gives the example game, file for file", () => {
  const written = {};
  // The line before each block ends with the name of its file.
  for (const [, file, language, code] of guide.matchAll(/`([\w.]+)`:\n\n```(\w+)\n(.*?)^```/gms))
    written[file] = language === "diff" ? applyDiff(written[file], code) : code;
  const files = readdirSync(example).map((file) => [file, readFileSync(new URL(file, example), "utf8")]);
  expect(written).toEqual(Object.fromEntries(files));
});
