import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "pathe";
import { expect, it } from "vitest";
import { loadScene, writeScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { moveScene } from "../../../src/tools/index.ts";
import { openEditor } from "../browser/with-editor.ts";
import { temporaryFolder } from "../project-folder.ts";

async function painting(name) {
  const source = fileURLToPath(new URL(`../../../scenes/${name}.json`, import.meta.url));
  const file = join(temporaryFolder(), `${name}.json`);
  writeFileSync(file, writeScene(moveScene((await loadScene(diskFiles, source)).scene, source, file)));
  const editor = await openEditor(file);
  await editor.openTab("Paint");
  await editor.lookFromAbove();
  return editor;
}

/** What a player walks on in a column of the bomb map. */
const floorAt = ({ placements }, [x, z]) =>
  placements.findLast(({ cell, module }) => cell[0] === x && cell[2] === z && module !== "air");

const hasLink = ({ roomGraph }, ...ids) =>
  roomGraph.links.some(({ from, to }) => ids.includes(from) && ids.includes(to));

const rowOf = (editor, name) =>
  editor
    .button(new RegExp(`^(Met|Not met) ${name}`))
    .getByRole("img")
    .first();

it("makes five edits to the bomb map, each with one drag or click, and changes nothing far from them", async () => {
  const editor = await painting("bomb");
  let scene = await editor.saved();
  let note: string[] = [];
  const paint = async (tool, columns) => {
    const before = scene;
    await editor.click(tool);
    await editor.stroke(columns, () => (tool === "Corridor" ? editor.look("drawing") : undefined));
    await editor.look(`painted-${tool.toLowerCase()}`);
    note = await editor.page.getByRole("note").allInnerTexts();
    scene = await editor.saved();
    const [xs, zs] = [0, 1].map((axis) => columns.map((column) => column[axis]));
    // A door goes through up to six cells of wall.
    const isNear = (at, all) => at >= Math.min(...all) - 6 && at <= Math.max(...all) + 6;
    const far = ({ placements }) =>
      placements.filter(({ cell: [x, , z] }) => !isNear(x, xs) || !isNear(z, zs));
    expect(far(scene)).toEqual(far(before));
    expect(await rowOf(editor, "Links").getAttribute("aria-label")).toBe("Met");
    return before;
  };

  // It climbs three metres on the way.
  const first = await paint("Corridor", [
    [41, 20],
    [41, 11],
    [35, 11],
  ]);
  const line = [
    [41, 19],
    [41, 15],
    [41, 11],
    [38, 11],
    [36, 11],
  ];
  expect(line.map((column) => floorAt(first, column))).toEqual(Array(5).fill(undefined));
  expect([floorAt(scene, line[0]).cell[1], floorAt(scene, line[4]).cell[1]]).toEqual([0, 3]);
  expect(line.every((column) => floorAt(scene, column))).toBe(true);
  expect(hasLink(scene, "attackers", "a-long")).toBe(true);
  expect(note).toEqual(['"attackers" and "a-long" are now linked.']);

  await paint("Solid", [
    [9, 17],
    [11, 17],
  ]);
  expect([9, 10, 11].map((x) => floorAt(scene, [x, 17]))).toEqual(Array(3).fill(undefined));

  await paint("Floor", [
    [31, 18],
    [27, 18],
  ]);
  for (const column of [
    [29, 18],
    [27, 18],
    [28, 19],
  ])
    expect(floorAt(scene, column)).toMatchObject({ room: "outside", cell: [column[0], 2, column[1]] });

  const shut = await paint("Door", [[20, 10]]);
  expect(floorAt(scene, [20, 10])).toBeDefined();
  expect([shut, scene].map((each) => hasLink(each, "a-site", "a-main-pocket"))).toEqual([false, true]);

  const flat = await paint("Raise", [
    [41, 28],
    [43, 29],
  ]);
  expect([flat, scene].map((each) => floorAt(each, [42, 29]).cell[1])).toEqual([0, 1]);
  expect(hasLink(scene, "attackers", "attackers-platform")).toBe(true);
  expect(await rowOf(editor, "Reachable").getAttribute("aria-label")).toBe("Met");
  await editor.click("Frame");
  await editor.look("painted-all");

  await editor.press("Control+z");
  expect(await editor.saved()).toEqual(flat);
});

it("keeps a stroke that breaks a requirement, also through Repair and Generate", async () => {
  const editor = await painting("bomb");
  await editor.click("Solid");
  await editor.stroke([[39, 20]]);
  expect(await rowOf(editor, "Walk").getAttribute("aria-label")).toBe("Not met");
  await editor.sees(/Now not met: .*Walk/);
  await editor.sees("No way through");
  await editor.look("broken");

  for (const action of ["Repair", "Generate"]) {
    await editor.click(action);
    const scene = await editor.saved();
    expect(floorAt(scene, [39, 20])).toBeUndefined();
    expect(await editor.page.getByText("No way through").count()).toBe(0);
  }
  await editor.sees(/kept its floor plan/);
});

it("paints with the keyboard, drops a stroke on Esc, and places, drags and removes a marker", async () => {
  const editor = await painting("tower");
  const { page } = editor;
  await page.getByRole("slider", { name: "Storey" }).press("Home");
  const before = await editor.saved();
  await editor.click("Floor");
  await editor.stroke(
    [
      [5, 5],
      [5, 10],
    ],
    () => page.keyboard.press("Escape"),
  );
  expect(await editor.saved()).toEqual(before);

  const hall = before.placements.filter(({ room, pass }) => room === "hall" && !pass).map(({ cell }) => cell);
  const [from, to] = [hall[0], hall.at(-1)];
  const markersOf = ({ placements }) =>
    placements.flatMap(({ cell, markers = [] }) => (markers.some(({ tag }) => tag === "boss") ? [cell] : []));
  await editor.click("Marker");
  await editor.choose("Marker", "Boss");
  await editor.stroke([[from[0], from[2]]]);
  expect(markersOf(await editor.saved())).toEqual([from]);
  await editor.drag(from, to);
  expect(markersOf(await editor.saved())).toEqual([to]);
  await page.keyboard.down("Alt");
  await editor.clickCell(to);
  await page.keyboard.up("Alt");
  expect(markersOf(await editor.saved())).toEqual([]);

  await editor.pointAt([from[0] + 1, from[2] + 1]);
  await page.getByRole("application").focus();
  for (const key of ["x", "Shift+ArrowRight"]) await editor.press(key);
  const solid = (await editor.saved()).placements.filter(
    ({ module, painted }) => painted && module === "rock",
  );
  expect(solid.map(({ cell }) => cell)).toEqual([1, 2].map((x) => [from[0] + x, 0, from[2] + 1]));
});

it("pins a terrace into the arena, and changes only what is near", async () => {
  const editor = await painting("arena");
  const before = await editor.saved();
  await editor.openTab("Edit");
  await editor.click("Pin");
  await editor.page.getByRole("searchbox").fill("terrace-core-base");
  await editor.click("terrace-core-base");
  await editor.stroke([[17, 15]]);
  const pinned = await editor.saved();
  expect(pinned.placements.find(({ cell }) => `${cell}` === "17,0,15").module).toBe("terrace-core-base");
  const far = ({ placements }) =>
    placements.filter(({ cell: [x, , z] }) => Math.max(Math.abs(x - 17), Math.abs(z - 15)) > 5);
  expect(far(pinned)).toEqual(far(before));
  await editor.look("pinned");
});
