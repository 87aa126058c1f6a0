import { expect, it } from "vitest";
import { chooseInput } from "../../../src/editor/project/choose-input.ts";
import { writeScene } from "../../../src/index.ts";

const scene = writeScene({ kit: "../kit/kit.json", size: [1, 1, 1], placements: [] });
const pick = (paths) =>
  new Map(paths.map((path) => [path, new File([/level/.test(path) ? scene : "{}"], path)]));

it.each([
  [["walls.zip"], "walls", "walls.zip"],
  [["my.kit/a.glb", "my.kit/notes.json"], "my.kit", "my.kit"],
  [["a.glb", "b.glb"], "dropped files", "dropped files"],
  [["Knots.xml", "Knots/line.png"], "Knots", "dropped files/Knots.xml"],
  [["game/kit/kit.json", "game/kit/a.glb", "game/scenes/level.json"], "game", "game/scenes/level.json"],
])("opens %j as %s", async (paths, name, input) => {
  expect(await chooseInput(pick(paths), [])).toMatchObject({ name, input });
});

it("puts a lone scene where its kit is at hand, or says that it is not", async () => {
  const homes = ["other", "game"].map((top) => ({
    files: new Map([["game/kit/kit.json", ""]]),
    folder: `${top}/scenes`,
  }));
  expect(await chooseInput(pick(["level.json"]), homes)).toMatchObject({
    name: "level",
    input: "game/scenes/level.json",
  });
  await expect(chooseInput(pick(["level.json"]), [homes[0]])).rejects.toThrow(
    /level\.json: Its kit .* is not here/,
  );
});
