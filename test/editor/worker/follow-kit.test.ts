import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { changedRoles, roleOf, withRole } from "../../../src/editor/scene/roles.ts";
import { followKit } from "../../../src/editor/worker/follow-kit.ts";
import { check, generate, naturalScene, withLevel } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { buildKit, openKit } from "../../../src/tools/index.ts";

const source = await openKit(diskFiles, fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
const keep = buildKit(source);
const corrected = (document, model, role) =>
  buildKit({ ...source, document: withRole(document, keep, model, role) });

it("keeps every floor, lock and stroke of paint when a role changes, and furnishes the rooms anew", async () => {
  const wanted = {
    ...naturalScene(keep),
    requirements: [{ type: "dungeon", rooms: 6, loops: 0, sideRooms: 1 }],
    seed: 4,
  };
  const { level } = await generate(keep, wanted);
  const [floor, barrel] = [({ room }) => room, ({ module }) => module === "barrel"].map((test) =>
    level.placements.find(test),
  );
  const marks = new Map([
    [level.placements[0], { locked: true }],
    [floor, { painted: true }],
    [barrel, { placed: true }],
  ]);
  const placements = level.placements.map((each) => ({ ...each, ...marks.get(each) }));
  // With another seed, generating again would give other rooms.
  const scene = { ...withLevel(wanted, level), seed: 5, placements };
  const kit = corrected(source.document, "torch", "none");
  expect(changedRoles(keep, kit)).toEqual(["torch"]);

  const followed = withLevel(scene, (await followKit(kit, scene, 0)).level);
  const floors = ({ placements }) => placements.flatMap(({ pass, look, ...rest }) => (pass ? [] : rest));
  const props = ({ placements }) => new Set(placements.flatMap(({ pass, module }) => (pass ? module : [])));
  expect(floors(followed)).toEqual(floors(scene));
  expect([followed.roomGraph, followed.pickedSize]).toEqual([scene.roomGraph, scene.size]);
  expect([props(scene).has("torch"), props(followed).has("torch")]).toEqual([true, false]);
  expect(followed.placements.filter(({ placed }) => placed)).toEqual([{ ...barrel, placed: true }]);
  expect(props(followed).size).toBeGreaterThan(3);
  expect((await check(kit, followed)).report.ok).toBe(true);
});

it("gives a role to a model that the kit file skipped", () => {
  const document = { ...source.document, modules: [{ name: "barrel", skip: true }] };
  expect(roleOf(corrected(document, "barrel", "prop"), "barrel")).toBe("prop");
});
