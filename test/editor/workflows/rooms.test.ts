import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "pathe";
import { expect, it } from "vitest";
import { writeScene } from "../../../src/index.ts";
import { openEditor } from "../browser/with-editor.ts";
import { temporaryFolder } from "../project-folder.ts";

const path = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));

/** The Rooms tab on a small dungeon that is on disk. */
async function drawing() {
  const file = join(temporaryFolder(), "level.json");
  const scene = { kit: path("assets/keep"), size: [20, 1, 20], requirements: ["dungeon"], placements: [] };
  writeFileSync(file, writeScene(scene));
  const editor = await openEditor(file);
  await editor.openTab("Rooms");
  return { editor, file };
}

const cellsOfRoom = ({ placements }, id) => placements.filter(({ room, pass }) => room === id && !pass);

async function dragLabel({ page }, name, to) {
  await page.getByRole("button", { name, exact: true }).hover();
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

it("draws five rooms with a loop and a locked door, moves one upstairs, saves, and passes `levelwave check`", async () => {
  const { editor, file } = await drawing();
  await editor.button("Start from").click();
  await editor.click(/^Nothing/);
  await editor.lookFromAbove();
  const boxes = {
    hall: [2, 2, 5, 5],
    study: [11, 2, 15, 4],
    armoury: [11, 9, 14, 12],
    cellar: [2, 10, 5, 12],
    vault: [11, 16, 15, 18],
  };
  for (const [name, [left, top, right, bottom]] of Object.entries(boxes)) {
    await editor.drag([left, 0, top], [right, 0, bottom]);
    await editor.enter("Name", name);
  }

  await editor.click("Link");
  const inside = (name) => [boxes[name][0] + 1, 0, boxes[name][1] + 1];
  for (const ends of ["hall study", "study armoury", "armoury cellar", "cellar hall", "armoury vault"])
    await editor.drag(...ends.split(" ").map(inside));
  await editor.page.getByText("Locked", { exact: true }).click();
  await editor.settle();
  await editor.look("rooms-locked");
  const flat = await editor.saved();

  await editor.click("Select");
  await editor.click("Room study");
  await editor.choose("Floor", "First floor");
  expect(await editor.button("Room study").getAttribute("aria-pressed")).toBe("true");
  const saved = await editor.saved();
  await editor.look("rooms-upstairs");
  await editor.click("Frame");
  await editor.look("rooms-framed");

  expect(
    saved.roomGraph.rooms.map(({ id, at, size }) => [id, ...at, at[0] + size[0] - 1, at[1] + size[1] - 1]),
  ).toEqual(Object.entries(boxes).map((entry) => entry.flat()));
  expect(saved.roomGraph.links).toHaveLength(5);
  expect(saved.roomGraph.links[4]).toEqual({
    from: "armoury",
    to: "vault",
    key: expect.stringMatching(/hall|study|cellar/),
  });
  expect(new Set(cellsOfRoom(saved, "study").map(({ cell }) => cell[1]))).toEqual(new Set([1]));
  expect(cellsOfRoom(saved, "vault")).toEqual(cellsOfRoom(flat, "vault"));

  const command = ["--import", "tsx", path("src/cli/main.ts"), "check", file, "--json"];
  const report = JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
  expect(JSON.stringify(report)).toMatch(/"5 rooms, 5 links".*"1 door opened, 5 rooms reached"/);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(saved);
});

it("drags, resizes and removes a room, and takes a preset's graph over", async () => {
  const { editor } = await drawing();
  await editor.button("Start from").click();
  await editor.click(/^Nothing/);
  await editor.lookFromAbove();
  await editor.drag([2, 0, 2], [4, 0, 4]);
  await editor.drag([10, 0, 2], [12, 0, 4]);
  await editor.button("Link to").click();
  await editor.click("room-1");
  await editor.click("Select");

  await dragLabel(editor, "Room room-2", await editor.pointOf([11, 0, 9]));
  await editor.settle();
  await dragLabel(
    editor,
    "Resize room-2",
    (await editor.pointOf([15, 0, 12])).map((at) => at - 2),
  );
  await editor.settle();
  await editor.button("Room room-1").press("ArrowDown");
  await editor.settle();
  const { rooms } = (await editor.saved()).roomGraph;
  expect(rooms.map(({ at }) => at)).toEqual([
    [2, 3],
    [10, 8],
  ]);
  expect(rooms[1].size.every((side) => side > 3)).toBe(true);
  expect(await editor.verdict()).toContain("1 of 1 requirement met");

  await dragLabel(editor, "Room room-2", await editor.pointOf([4, 0, 5]));
  expect(await editor.alert()).toContain('The room "room-2" would overlap "room-1".');
  await editor.press("Delete");
  expect((await editor.saved()).roomGraph).toEqual({ rooms: [rooms[0]], links: [] });

  await editor.button("Start from").click();
  await editor.click(/^Dungeon/);
  const preset = await editor.saved();
  expect(preset.roomGraph).toMatchObject({ generated: expect.any(String), rooms: { length: 12 } });
  await editor.look("rooms-preset");
  const [{ id }] = preset.roomGraph.rooms;
  await editor.click(`Room ${id}`);
  await editor.enter("Name", "porch");
  const renamed = await editor.saved();
  expect(renamed.roomGraph.generated).toBeUndefined();
  expect(cellsOfRoom(renamed, "porch").map(({ cell }) => cell)).toEqual(
    cellsOfRoom(preset, id).map(({ cell }) => cell),
  );
  expect(await editor.verdict()).toMatch(/(\d+) of \1 requirements met/);
});
