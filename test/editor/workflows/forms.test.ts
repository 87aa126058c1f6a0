import { writeFileSync } from "node:fs";
import { basename, join } from "pathe";
import { expect, it } from "vitest";
import { constraintSchema } from "../../../src/scene/constraints/catalogue.ts";
import { kitFiles } from "../../io/kit/boxes.ts";
import { GRASS, ROAD, TREES } from "../../kit/tiles/tile-models.ts";
import { openEditor } from "../browser/with-editor.ts";
import { projectFolder, temporaryFolder } from "../project-folder.ts";

/** A constraint's own module or tag. Groups such as "To" have fields with the same labels, which come after it. */
async function chooseFirst(editor, label, name) {
  await editor.field(label).first().selectOption({ label: name });
  await editor.settle();
}

const sceneOf = async (editor) => JSON.parse((await editor.download("Save")).bytes);

it("adds every kind of constraint through its form", async () => {
  const { file } = await projectFolder({ requirements: [] });
  const editor = await openEditor(file);
  await editor.openTab("Edit");
  await editor.lookFromAbove();
  await editor.click("Box");
  await editor.drag([1, 0, 1], [2, 0, 3]);
  const [choose, enter] = [(label, name) => chooseFirst(editor, label, name), editor.enter.bind(editor)];
  const forms = {
    pin: [
      [choose, "Module", "Prf1"],
      [enter, "Cell", "4, 0, 5"],
    ],
    position: [
      [choose, "Tag", "spawn"],
      [choose, "Never", "What is selected"],
    ],
    mask: [
      [choose, "Area", "Cells"],
      [enter, "Cells", "0, 0, 0; 7, 0, 7"],
    ],
    count: [
      [choose, "Module", "Prf2"],
      [choose, "Module", "Prf3"],
      [enter, "Max", 9],
    ],
    run: [
      [choose, "Module", "Prf2"],
      [choose, "Along", "z"],
    ],
    distance: [
      [choose, "Tag", "spawn"],
      [enter, "Min", 2.5],
    ],
    placing: [
      [choose, "Tag", "spawn"],
      [
        (label, name) => editor.page.getByRole("group", { name: label }).getByLabel("Tag").selectOption(name),
        "Bans",
        "choke",
      ],
      [enter, "At", "1, 0, 0"],
    ],
    connected: [],
    loops: [[choose, "Over", "Floor"]],
    "no-loops": [
      [choose, "Module", "Prf4"],
      [choose, "Over", "Touch"],
    ],
    path: [
      [choose, "Sockets", "S0"],
      [choose, "Loop", "Yes"],
    ],
    // It needs a kit of ground tiles, which a later test has.
    landscape: undefined,
    symmetry: [[choose, "Kind", "Half turn"]],
  };
  expect(Object.keys(forms)).toEqual(
    expect.arrayContaining(constraintSchema.options.map(({ shape }) => shape.type.value)),
  );
  for (const [type, steps] of Object.entries(forms)) {
    if (!steps) continue;
    await editor.button("Add a constraint").click();
    await editor.page
      .locator(":popover-open")
      .getByRole("button", { name: new RegExp(`^${type.replace("-", " ")} `, "i") })
      .click();
    for (const [act, label, value] of steps) await act(label, value);
    await editor.settle();
  }
  expect((await editor.saved()).constraints).toEqual([
    { type: "pin", cell: [4, 0, 5], module: "Prf1" },
    { type: "position", tag: "spawn", never: { from: [1, 0, 1], to: [2, 0, 3] } },
    {
      type: "mask",
      area: {
        cells: [
          [0, 0, 0],
          [7, 0, 7],
        ],
      },
    },
    { type: "count", module: ["Prf2", "Prf3"], max: 9 },
    { type: "run", module: "Prf2", max: 1, along: ["z"] },
    { type: "distance", tag: "spawn", min: 2.5 },
    { type: "placing", tag: "spawn", bans: { tag: "choke" }, at: [[1, 0, 0]] },
    { type: "connected" },
    { type: "loops", over: "floor" },
    { type: "no-loops", module: "Prf4", over: "touch" },
    { type: "path", over: { sockets: ["S0"] }, loop: true },
    { type: "symmetry", kind: "half-turn" },
  ]);
});

it("explains a refused entry beside its field, and makes each accepted one an undo step", async () => {
  const count = { type: "count", max: 40, module: "Prf1", min: 1 };
  const { file } = await projectFolder({ requirements: [], constraints: [count] });
  const editor = await openEditor(file);
  const noteOf = (label) =>
    editor
      .field(label)
      .evaluate((input) => document.getElementById(input.getAttribute("aria-describedby")).textContent);
  await editor.click("1 to 40 of Prf1.");
  await editor.enter("Min", "many");
  expect(await noteOf("Min")).toBe("Enter a number, such as 3.");
  await editor.enter("Min", 50);
  expect(await noteOf("Min")).toBe("Min is 50, which is more than Max, 40.");
  expect(await editor.button("Undo").isDisabled()).toBe(true);

  await editor.enter("Min", 2);
  await editor.enter("Max", "");
  await editor.sees("At least 2 of Prf1.");
  await editor.click("Undo");
  expect(JSON.stringify((await editor.saved()).constraints)).toMatch(/"min":2/);
  await editor.click("Undo");
  expect((await editor.saved()).constraints).toEqual([count]);
  expect(await editor.button("Undo").isDisabled()).toBe(true);

  await editor.click("Add a constraint");
  await editor.click(/^Landscape/);
  await editor.sees("A landscape needs a kit of ground tiles");
  expect(await editor.button("Undo").isDisabled()).toBe(true);
});

it("adds a landscape to a kit of tiles", async () => {
  const folder = temporaryFolder();
  for (const [file, content] of kitFiles({ ...GRASS, ...ROAD, ...TREES }))
    writeFileSync(join(folder, basename(file)), content);
  const editor = await openEditor(folder);
  await editor.click(/^Remove: The ground is laid out as a landscape/);
  await editor.click("Add a constraint");
  await editor.click(/^Landscape/);
  await editor.choose("Style", "Country");
  expect((await editor.saved()).constraints.at(-1)).toEqual({ type: "landscape", style: "country" });
});

it("builds a pass again from nothing, with its rule and its constraint", async () => {
  const editor = await openEditor(undefined, "?example=planet");
  const { passes } = await sceneOf(editor);
  await editor.click(/^Remove: Adds clouds/);
  await editor.click("Add a pass");
  await editor.choose("Name", "clouds");
  await editor.enter("Empty", 30);
  await editor.click("Add a rule to it");
  await editor.choose("Place", /^cloud$/);
  await editor.choose("Not on", /^peak$/);
  await editor.choose("Not on", /^desert$/);
  await editor.click("Add a constraint to it");
  await editor.click(/^Distance/);
  await chooseFirst(editor, "Module", "cloud");
  await editor.enter("Min", 6);
  expect((await sceneOf(editor)).passes).toEqual(passes);
});

it("takes Enter and then Tab as one undo step, also while the kit is rebuilt", async () => {
  const { file } = await projectFolder();
  const editor = await openEditor(file);
  const expectOneStep = async (label, text) => {
    const before = await editor.field(label).inputValue();
    await editor.field(label).fill(text);
    await editor.page.keyboard.press("Enter");
    await editor.press("Tab");
    expect(await editor.field(label).inputValue()).toBe(text);
    await editor.click("Undo");
    expect(await editor.field(label).inputValue()).toBe(before);
    expect(await editor.button("Undo").isDisabled()).toBe(true);
  };
  await expectOneStep("Seed", "monday");
  await expectOneStep("Width", "9");
  await editor.click("Edit spawns");
  await expectOneStep("Count", "3");
  await editor.openTab("Kit");
  await expectOneStep("Weight", "2.5");
  await expectOneStep("Tags", "floor");

  await editor.field("Tags").fill("mistake");
  await editor.press("Escape");
  await editor.press("Tab");
  expect(await editor.button("Undo").isDisabled()).toBe(true);
});
