import { InputError } from "../../errors/input-error.ts";
import { type CompiledKit, gridJoints } from "../../kit/compile.ts";
import type { Kit } from "../../kit/kit.ts";
import { centreOfCell } from "../../level/cells.ts";
import { surfaceUnder } from "../../level/level-surface.ts";
import type { Grid } from "../../topology/grid.ts";
import { hexCentre, hexTopology } from "../../topology/hex.ts";
import type { LevelTopology } from "../../topology/level-topology.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { Surface } from "../../topology/surface.ts";
import type { Topology } from "../../topology/topology.ts";
import type { ConstraintContext } from "../context.ts";
import type { SceneSettings } from "../scene.ts";
import { graphEdges } from "./graph-edges.ts";
import { surfaceEdges } from "./surface-edges.ts";

/** The topology that a scene asks for, and the kit's rules over that topology's labels. */
export function compileTopology(
  compiled: CompiledKit,
  grid: Grid,
  scene: SceneSettings,
): Pick<ConstraintContext, "topology" | "rules"> {
  const { kit } = compiled;
  const spec = scene.topology;
  if (!spec) return { topology: latticeTopology(kit, grid), rules: compiled.rules };
  if (grid.wrap.includes(true)) throw new InputError(`A ${spec.type} has no axes to "wrap".`);
  if (kit.parts || kit.buildings)
    throw new InputError(
      `A ${spec.type} cannot be built from a kit of ${kit.parts ? "parts" : "buildings"}, whose walls stand between cells.`,
    );
  const large = kit.modules.find(({ otherCells }) => otherCells?.some(({ offset: [x, , z] }) => x || z));
  if (large)
    throw new InputError(
      `${JSON.stringify(large.name)} is several cells wide, which a ${spec.type} cannot hold.`,
    );

  const space = { kit, size: grid.size, topology: spec };
  const pointOf = (cell: Vec3): Vec3 => {
    const [x, y, z] = centreOfCell(space, cell);
    return [x / kit.cellSize[0], y / kit.cellSize[0], z / kit.cellSize[0]];
  };
  const surface = surfaceUnder(space);
  const { edges, labels, rules } =
    spec.type === "graph"
      ? graphEdges(compiled, grid, spec, scene.rules)
      : surfaceEdges(compiled, grid, surface as Surface);
  const kind = spec.type === "graph" ? "graph" : "surface";
  return { topology: toLevelTopology(edges, grid, { kind, labels, pointOf }), rules };
}

/** Rows of boxes or of hexes, as the kit's cells are. */
function latticeTopology(kit: Kit, grid: Grid): LevelTopology {
  if (kit.cell === "triangle")
    throw new InputError('A kit of triangles needs a scene whose "topology" is a sphere or a surface.');
  if (kit.cell !== "hex") return grid;
  if (grid.wrap[2] && grid.size[2] % 2 === 1)
    throw new InputError("Hex cells wrap along z only if the size along z is even.");
  return toLevelTopology(hexTopology(grid), grid, {
    kind: "hex",
    labels: gridJoints(kit),
    pointOf: hexCentre,
  });
}

function toLevelTopology(
  edges: Topology,
  grid: Grid,
  shape: Pick<LevelTopology, "kind" | "labels" | "pointOf">,
): LevelTopology {
  return {
    ...edges,
    ...shape,
    coordinate: (cell, axis) => shape.pointOf(grid.cellAt(cell))[axis],
    scanOrder: () => grid.scanOrder(),
  };
}
