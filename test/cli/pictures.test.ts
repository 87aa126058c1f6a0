import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { decodeImage } from "../../src/io/images/decode-image.ts";
import { pngOf, rowsOf } from "../io/examples/fixtures.ts";
import { levelwave, project } from "./run-cli.ts";

it("writes an image's result pixel for pixel, the same from generate and from export", async () => {
  const { at } = project();
  writeFileSync(at("chess.png"), pngOf(["ab", "ba"]));
  const generate = (out) =>
    levelwave("generate", at("chess.png"), "-N", "2", "--size", "5x1x2", "--out", at(out));
  await generate("direct.png");
  await generate("level.json");
  await levelwave("export", at("level.json"), "--out", at("exported.png"));
  const rowsIn = (name) => rowsOf(decodeImage(readFileSync(at(name)), name));
  expect(rowsIn("direct.png").toSorted()).toEqual(["ababa", "babab"]);
  expect(rowsIn("exported.png")).toEqual(rowsIn("direct.png"));
});
