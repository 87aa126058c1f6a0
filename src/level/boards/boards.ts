import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { type CompiledKit, type Joint, opposedFaces, rulesAcross } from "../../kit/compile.ts";
import { centreOfCell } from "../../kit/posing/cells.ts";
import { surfaceUnder } from "../../kit/posing/level-surface.ts";
import type { Rules } from "../../solver/rules.ts";
import { graphOf } from "../../topology/graph.ts";
import type { Grid } from "../../topology/grid.ts";
import { hexCentre, hexTopology } from "../../topology/hex.ts";
import { DOWN, UP, type Vec3 } from "../../topology/space.ts";
import type { Surface } from "../../topology/surface.ts";
import type { Topology } from "../../topology/topology.ts";
import type { SceneSettings } from "../scene.ts";
import type { Board } from "./board.ts";
import { graphEdges } from "./graph-edges.ts";

type Edges = Pick<Board, "topology" | "rules" | "labels">;

export function boardOf(compiled: CompiledKit, grid: Grid, scene: SceneSettings): Board {
  const { kit, rules } = compiled;
  const { topology } = scene;
  if (!topology) {
    const labels = opposedFaces(kit);
    if (kit.cell === "triangle")
      throw new InputError('A kit of triangles needs a scene whose "topology" is a sphere or a surface.');
    if (kit.cell !== "hex") return { kind: "box", topology: grid, rules, labels, pointOf: (cell) => cell };
    if (grid.wrap[2] && grid.size[2] % 2 === 1)
      throw new InputError("Hex cells wrap along z only if the size along z is even.");
    return located({ topology: hexTopology(grid), rules, labels }, "hex", grid, hexCentre);
  }

  if (grid.wrap.includes(true)) throw new InputError(`A ${topology.type} has no axes to "wrap".`);
  const large = kit.modules.find(({ otherCells }) => otherCells?.some(({ offset: [x, , z] }) => x || z));
  if (large)
    throw new InputError(
      `${JSON.stringify(large.name)} is several cells wide, which a ${topology.type} cannot hold.`,
    );
  const space = { kit, size: grid.size, topology };
  const pointOf = (cell: Vec3): Vec3 => {
    const [x, y, z] = centreOfCell(space, cell);
    return [x / kit.cellSize[0], y / kit.cellSize[0], z / kit.cellSize[0]];
  };
  const surface = surfaceUnder(space);
  return topology.type === "graph"
    ? located(graphEdges(compiled, grid, topology, scene.rules), "graph", grid, pointOf)
    : located(surfaceEdges(compiled, grid, surface as Surface), "surface", grid, pointOf);
}

function located(edges: Edges, kind: Board["kind"], grid: Grid, pointOf: Board["pointOf"]): Board {
  const coordinate: Topology["coordinate"] = (cell, axis) => pointOf(grid.cellAt(cell))[axis];
  return {
    ...edges,
    kind,
    topology: { ...edges.topology, coordinate, scanOrder: () => grid.scanOrder() },
    pointOf,
  };
}

const surfaceRules = new WeakMap<CompiledKit, Rules>();

/** A surface has no compass, so any side may meet any other: each pair of sides gets a pair of labels. */
function surfaceEdges(compiled: CompiledKit, grid: Grid, { faces, seams }: Surface): Edges {
  const [count, storeys, depth] = grid.size;
  if (count !== faces.length || depth !== 1) {
    throw new InputError(
      `The surface has ${faces.length} faces, so its "size" is [${faces.length}, ${storeys}, 1]: faces, storeys and 1.`,
    );
  }
  const { sides } = cellShapeOf(compiled.kit);
  const pairs = sides.flatMap((own, at) => sides.slice(at).map((other): Joint => [own, other]));
  const labels = [[UP, DOWN], ...pairs].flatMap(([own, other]): Joint[] => [
    [own, other],
    [other, own],
  ]);
  const rules = surfaceRules.get(compiled) ?? rulesAcross(compiled.kit, compiled.variants, labels);
  surfaceRules.set(compiled, rules);
  const topology = graphOf(
    grid.cellCount,
    (join) => {
      for (let cell = count; cell < grid.cellCount; cell++) join(cell - count, cell, 0);
      for (const [a, b] of seams) {
        const label = labels.findIndex(([own, other]) => own === sides[a.side] && other === sides[b.side]);
        for (let first = 0; first < grid.cellCount; first += count)
          join(first + a.face, first + b.face, label);
      }
    },
    grid.masked,
  );
  return { topology, rules, labels };
}
