import { expect, it } from "vitest";
import { generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { samplePath } from "./samples.ts";

const countOf = ({ placements }, pattern) => placements.filter(({ module }) => pattern.test(module)).length;

it.each([[["connected"]], [["loops"]], [["connected", "no-loops"]]])(
  "lays out a city whose roads are %j",
  async (types) => {
    const kit = await loadKit(diskFiles, samplePath("kits", "kenney-city"));
    const over = { sockets: [kit.modules.find(({ name }) => name === "road-intersection").sockets["+x"]] };
    const constraints = [
      ...types.map((type) => ({ type, over })),
      { type: "count", module: "pavement-fountain", min: 6, max: 6 },
      { type: "distance", module: "pavement-fountain", min: 10 },
      {
        type: "placing",
        module: "building-garage",
        forces: { module: "road-straight" },
        at: [[0, 0, 1]],
        turned: true,
      },
    ];
    const { status, level } = await generate(kit, { size: [40, 1, 40], constraints });
    expect([status, countOf(level, /fountain/)]).toEqual(["done", 6]);
    expect(countOf(level, /^road/)).toBeGreaterThan(300);
  },
);

it("makes a symmetric castle with one river and eight towers", async () => {
  const kit = await loadKit(diskFiles, samplePath("tilesets", "Castle.xml"));
  const river = ["river", "riverturn", "bridge", "wallriver"];
  const constraints = [
    { type: "connected", module: river, over: "touch" },
    { type: "count", module: river, min: 50 },
    { type: "count", module: "tower", min: 8, max: 8 },
    { type: "symmetry", kind: "mirror-z" },
  ];
  const { status, level } = await generate(kit, { size: [24, 1, 24], constraints });
  expect([status, countOf(level, /tower/)]).toEqual(["done", 8]);
  expect(countOf(level, /river/)).toBeGreaterThan(24);
});
