import { fileURLToPath } from "node:url";
import { DoubleSide, Ray, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { levelOf } from "../../src/index.ts";
import { buildKit, openKit } from "../../src/io/kit/build.ts";
import { listShown } from "../../src/level/shown.ts";
import { diskFiles } from "../../src/node/index.ts";
import { Random } from "../../src/solver/random.ts";
import { bundled } from "../generate/bundled.ts";
import { structureOf } from "../kit/parts/inspect.ts";

const { kit, scene } = await bundled("bomb");
const level = levelOf(kit, scene);
const streets = level.placements.filter(({ module }) => /^(street|square|indoors|site-.)$/.test(module));

describe("the buildings of the bundled map", () => {
  it("show no back of a face, and no void below the horizon, from anywhere on its streets", () => {
    const tree = structureOf(level);
    const random = new Random(1);
    const faults = streets.flatMap(({ cell }) => {
      const eye = new Vector3(
        ...cell.map((at, axis) => (at + (axis === 1 ? 1.9 : 0.5)) * kit.cellSize[axis]),
      );
      return Array.from({ length: 12 }).flatMap(() => {
        const [angle, slope] = [2 * Math.PI * random.next(), 1.2 * random.next() - 0.8];
        const way = new Vector3(Math.cos(angle), slope, Math.sin(angle)).normalize();
        const hit = tree.raycastFirst(new Ray(eye, way), DoubleSide);
        return (hit ? hit.face.normal.dot(way) > 0 : slope < -0.3) ? `${cell} towards ${way.toArray()}` : [];
      });
    });
    expect(streets.length).toBeGreaterThan(200);
    expect(faults).toEqual([]);
  });

  it("change only near a floor that is taken away", () => {
    const { cell } = streets[streets.length >> 1];
    const placements = level.placements.map((own) => (own.cell === cell ? { ...own, module: "air" } : own));
    const [before, after] = [level, { ...level, placements }].map((own) =>
      listShown(own)
        .filter(({ placement }) => Math.hypot(placement.cell[0] - cell[0], placement.cell[2] - cell[2]) > 12)
        .map(({ module, placement }) => JSON.stringify([module.name, placement]))
        .sort(),
    );
    expect(before.length).toBeGreaterThan(level.placements.length / 2);
    expect(after).toEqual(before);
  });
});

describe("a kit file's buildings", async () => {
  const source = await openKit(
    diskFiles,
    fileURLToPath(new URL("../../assets/hillside/kit.json", import.meta.url)),
  );
  const { buildings } = source.document;
  const withParts = (parts) => () =>
    buildKit({ ...source, document: { ...source.document, buildings: { ...buildings, parts } } });

  it("name a model that is missing, and suggest one", () => {
    expect(withParts([...buildings.parts, { mesh: "chimny", role: "rooftop" }])).toThrow(
      /kit\.json.*no model called "chimny".*"chimney"/s,
    );
  });

  it("need a wall of one storey for each style", () => {
    const parts = buildings.parts.map((part) =>
      part.mesh === "rose-wall-1" ? { ...part, role: "front" } : part,
    );
    expect(withParts(parts)).toThrow('the role "wall" for the style "rose" that is 1 m high');
  });
});
