import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import {
  buildNavmesh,
  cellNear,
  centreOfCell,
  check,
  generate,
  levelOf,
  loadKit,
  loadScene,
  outlineOfCell,
  poseOf,
  writeScene,
} from "../../../src/index.ts";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";
import { groupIntoBatches, placementMatrix } from "../../../src/level/batches.ts";
import { createContext } from "../../../src/scene/create-context.ts";
import { compileKit, moveScene, placedMesh } from "../../../src/tools/index.ts";
import { neighboursOf } from "../../../src/topology/topology.ts";
import { messagesOf } from "../token-kit.ts";

/** A fan of ground, as OBJ text, whose corners are at these heights. With `post`, a thin one runs up beside corner 0. */
function tile(cell, heights, post = []) {
  const corners = cellShapeOf({ cell }).cornersOf([4, 0, 4]);
  const faces = corners.map((_, at) => `f 1 ${at + 2} ${((at + 1) % corners.length) + 2}`);
  const [x, , z] = corners[0].map((at) => at / 2);
  const pole = post.flatMap((y) => [`v ${x} ${y} ${z}`, `v ${x * 0.6} ${y} ${z * 0.6}`]);
  return [
    "v 0 0.5 0",
    ...corners.map(([x, , z], at) => `v ${x} ${heights[at]} ${z}`),
    ...faces,
    ...pole,
    post.length > 0 ? "f -4 -3 -1 -2" : "",
  ].join("\n");
}

/** Every way for the corners to be low or high, but for turns. There is no kit file: the cell's shape is guessed too. */
function slopesFor(cell) {
  const count = cellShapeOf({ cell }).sides.length;
  const words = Array.from({ length: 2 ** count }, (_, bits) => bits.toString(2).padStart(count, "0"));
  const distinct = words.filter((word) =>
    [...word].every((_, by) => word <= word.slice(by) + word.slice(0, by)),
  );
  return new Map(
    distinct.map((word) => [
      `kit/t${word}.obj`,
      tile(
        cell,
        [...word].map((bit) => 0.2 + 0.9 * bit),
      ),
    ]),
  );
}
const kitFor = (cell, options = {}) =>
  loadKit(memoryFiles(slopesFor(cell)), "kit", { raise: false, ...options });

const pointsOf = (mesh) =>
  mesh.flatMap(({ positions }) =>
    Array.from({ length: positions.length / 3 }, (_, at) => new Vector3().fromArray(positions, 3 * at)),
  );

/** The widest gap between two placed meshes at the corners that their cells share. It trusts no socket. */
function widestCrack(level) {
  const atCorner = new Map();
  for (const placement of level.placements) {
    const points = pointsOf(
      placedMesh(level, placement, level.kit.modules.find(({ name }) => name === placement.module).mesh),
    );
    for (const corner of outlineOfCell(level, placement.cell).map((point) => new Vector3(...point))) {
      const key = corner
        .toArray()
        .map((at) => Math.round(at * 100 + 0.123))
        .join();
      const nearest = points.reduce((best, point) =>
        point.distanceTo(corner) < best.distanceTo(corner) ? point : best,
      );
      atCorner.set(key, [...(atCorner.get(key) ?? []), nearest]);
    }
  }
  expect(atCorner.size).toBeLessThan(level.placements.length * 3);
  return Math.max(
    ...[...atCorner.values()].flatMap((points) => points.map((point) => point.distanceTo(points[0]))),
  );
}

const sphere = (divisions) => ({ type: "sphere", divisions });
const LEVELS = [
  ["hexes", "hex", { size: [7, 1, 6] }],
  ["a sphere of triangles", "triangle", { size: [180, 1, 1], topology: sphere(3) }],
  ["a sphere of quads", "square", { size: [96, 1, 1], topology: sphere(4) }],
];

describe.each(LEVELS)("a level on %s", (_, cell, scene) => {
  it("has no crack between its meshes, turned or mirrored", async () => {
    const kit = await kitFor(cell, { mirror: true });
    expect(kit.cell ?? "square").toBe(cell);
    const { level, ok } = await generate(kit, scene);
    expect(ok).toBe(true);
    expect(new Set(level.placements.map(({ turns }) => turns)).size).toBe(cellShapeOf(kit).sides.length);
    expect(widestCrack(level)).toBeLessThan(1e-4);
  });

  it("shows a crack, and fails its check, once a placement is turned", async () => {
    const kit = await kitFor(cell);
    const { level } = await generate(kit, scene);
    const at = level.placements.findIndex(({ module }, index) => index > 14 && /^t0+1$/.test(module));
    const { turns } = level.placements[at];
    const placements = level.placements.with(at, {
      ...level.placements[at],
      turns: (turns + 1) % cellShapeOf(kit).sides.length,
    });
    expect(widestCrack({ ...level, placements })).toBeGreaterThan(0.8);
    expect(messagesOf(await check(kit, { ...scene, placements }))[0]).toContain("The kit does not let");
  });

  it("is drawn, posed and picked where its meshes are", async () => {
    const { level } = await generate(await kitFor(cell, { mirror: true }), scene);
    for (const { placements, module, content } of groupIntoBatches(level)) {
      const [placement] = placements;
      const [matrix, wanted] = [
        placementMatrix(level, placement),
        pointsOf(placedMesh(level, placement, module.mesh)),
      ];
      for (const [at, point] of pointsOf(content().mesh).entries())
        expect(point.applyMatrix4(matrix).distanceTo(wanted[at])).toBeLessThan(1e-4);
      const {
        position,
        rotation: [x, y, z, w],
      } = poseOf(level, placement);
      const up = new Vector3(0, 1, 0).applyQuaternion({ x, y, z, w });
      expect(
        up.dot(scene.topology ? new Vector3(...position).normalize() : new Vector3(0, 1, 0)),
      ).toBeGreaterThan(0.98);
      expect(
        cellNear(
          level,
          up
            .multiplyScalar(2)
            .add(new Vector3(...position))
            .toArray(),
        ),
      ).toEqual(placement.cell);
    }
  });
});

describe("hexes", () => {
  it("touch the six cells that are one width away, across the seams too", async () => {
    const kit = await kitFor("hex");
    const { topology, grid } = createContext(kit, { size: [5, 1, 4] });
    const centres = Array.from(
      { length: 20 },
      (_, cell) => new Vector3(...centreOfCell({ kit, size: grid.size }, grid.cellAt(cell))),
    );
    for (const [cell, centre] of centres.entries()) {
      const touching = [...centres.keys()].filter(
        (other) => Math.abs(centres[other].distanceTo(centre) - 4) < 1e-3,
      );
      expect([...neighboursOf(topology, cell).toSorted()]).toEqual(touching);
    }
    expect(createContext(kit, { size: [5, 1, 4], wrap: ["x", "z"] }).topology.edgeTarget).toHaveLength(
      6 * 20,
    );
    expect(() => createContext(kit, { size: [5, 1, 5], wrap: ["z"] })).toThrow(
      "only if the size along z is even",
    );
  });

  it("have 64 variants for the 64 ways that their corners can be", async () => {
    expect(compileKit(await kitFor("hex")).variants).toHaveLength(64);
  });

  it("keep their storeys apart on the navmesh", async () => {
    const kit = await kitFor("hex");
    const cells = [0, 1, 2].flatMap((y) => [0, 1, 2].flatMap((z) => [0, 1, 2].map((x) => [x, y, z])));
    const placements = cells.map((cell) => ({ cell, module: "t000000", turns: 0, mirrored: false }));
    const level = {
      kit: { ...kit, cellSize: [kit.cellSize[0], 4, kit.cellSize[2]] },
      size: [3, 3, 3],
      placements,
    };
    const { polygons } = await buildNavmesh(level);
    expect(new Set(polygons.map(({ cell }) => String(cell)))).toEqual(new Set(cells.map(String)));
    for (const { cell, vertices, links } of polygons) {
      expect(Math.round(vertices[0][1] / 4)).toBe(cell[1]);
      expect(links.filter(({ to }) => polygons[to].cell[1] !== cell[1])).toEqual([]);
    }
  });

  it("stack only in the turn that carries a post on", async () => {
    const flat = new Array(6).fill(0.2);
    const files = new Map([
      ["kit/foot.obj", tile("hex", flat, [0.6, 4])],
      ["kit/shaft.obj", tile("hex", flat, [0, 4])],
    ]);
    const { rules, variantOf } = compileKit(
      await loadKit(memoryFiles(files), "kit", { layout: "stacked", cellSize: [4, 4, 4] }),
    );
    const as = (module, turns) => variantOf(module, { turns, mirrored: false });
    for (const turns of [0, 1, 5])
      expect(
        [0, 1, 2, 3, 4, 5].filter((other) => rules.allows(as("foot", turns), 2, as("shaft", other))),
      ).toEqual([turns]);
  });
});

describe("a surface from a file", () => {
  // Three quads round one vertex, as in an irregular grid. The last has its own copy of that vertex.
  const QUADS =
    "v 0 0 0\nv 4 0 0\nv 3 1 -5\nv -2 0 -4\nv -6 0 0\nv -2 0 4\nv 3 0 5\nv 0 0 0\nf 1 2 3 4\nf 1 4 5 6\nf 8 6 7 2\n";
  const open = (obj, size = [3, 1, 1]) => {
    const scene = {
      format: "levelwave-scene",
      version: 1,
      kit: "kit",
      size,
      topology: { type: "surface", file: "land.obj" },
    };
    return loadScene(
      memoryFiles(
        new Map([...slopesFor("square"), ["land.obj", obj], ["scene.json", JSON.stringify(scene)]]),
      ),
      "scene.json",
    );
  };

  it("is filled without a crack, and stays in its file when the scene is saved", async () => {
    const { kit, scene } = await open(QUADS);
    expect(createContext(kit, scene).topology.edgeTarget).toHaveLength(6);
    for (let seed = 1; seed <= 5; seed++) {
      const { placements } = (await generate(kit, { ...scene, seed })).level;
      expect(widestCrack(levelOf(kit, { ...scene, placements }))).toBeLessThan(1e-4);
    }
    expect(JSON.parse(writeScene(moveScene(scene, "scene.json", "out/scene.json"))).topology).toEqual({
      type: "surface",
      file: "../land.obj",
    });
  });

  it.each([
    [QUADS, [4, 1, 4], 'its "size" is [3, 1, 1]'],
    [`${QUADS}f 2 7 3\n`, [4, 1, 1], "Face 3 of the surface has 3 corners, and the kit's cells have 4"],
    [QUADS.replace("f 1 4 5 6", "f 6 5 4 1"), [3, 1, 1], "one is upside down"],
  ])("says what is wrong with it (%#)", async (obj, size, message) => {
    const { kit, scene } = await open(obj, size);
    await expect(generate(kit, scene)).rejects.toThrow(message);
  });
});
