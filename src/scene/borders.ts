import { allowedAtBorder } from "../kit/borders.ts";
import { cellShapeOf } from "../kit/cell-shape.ts";
import type { Borders, Kit } from "../kit/kit.ts";
import type { Constraint } from "../solver/constraint.ts";
import { restrictCells } from "../solver/propagators/restrict.ts";
import { cellBeyond } from "../topology/level-topology.ts";
import { DOWN, UP } from "../topology/space.ts";
import type { Clause } from "./clause.ts";
import type { ConstraintContext } from "./context.ts";
import type { BorderSocket, SceneSettings } from "./scene.ts";
import { describeNames, expectModule, expectSocket } from "./selector.ts";

/**
 * A clause for each border that the scene or the kit sets, and one that keeps large modules wholly inside the level.
 * A graph has no borders.
 */
export function borderClauses(
  overrides: SceneSettings["borders"] = {},
  context: ConstraintContext,
): Clause[] {
  const { kit, variants } = context.compiled;
  if (context.topology.kind === "graph") return [];
  const { faces, sides } = cellShapeOf(kit);
  const facesAt = { ground: [DOWN], sky: [UP], sides };
  const clauses = (["ground", "sky", "sides"] as const).flatMap((name): Clause[] => {
    const sockets = borderSockets(name, overrides, kit);
    if (!sockets) return [];
    const description = `the ${name} border takes only what fits ${describeNames(sockets)}`;
    return [{ description, constraints: atBorder({ [name]: sockets }, facesAt[name], context) }];
  });
  if (variants.some(({ part }) => part > 0)) {
    clauses.push({
      description: "modules of several cells lie wholly inside the level",
      constraints: atBorder({}, [...faces.keys()], context),
    });
  }
  return clauses;
}

/** The sockets at one border, as the scene sets it or else the kit. Undefined allows anything. */
export function borderSockets(
  name: keyof Borders,
  overrides: SceneSettings["borders"],
  kit: Kit,
): Borders[keyof Borders] {
  const own = overrides?.[name];
  if (own === undefined) return kit.borders[name];
  return own === null ? undefined : [own].flat().map((socket) => socketNamed(socket, kit));
}

function socketNamed(reference: BorderSocket, kit: Kit): string {
  if (typeof reference !== "string") return expectModule(reference.module, kit).sockets[reference.face];
  expectSocket(reference, kit);
  return reference;
}

function atBorder(borders: Borders, faces: readonly number[], context: ConstraintContext): Constraint[] {
  return faces.map((face) => {
    const allowed = new Set(allowedAtBorder(context.compiled, borders, face));
    return restrictCells(cellsAtBorder(context, face), (variant) => allowed.has(variant));
  });
}

function cellsAtBorder({ grid, topology }: ConstraintContext, face: number): number[] {
  const { firstEdge, labels, kind } = topology;
  const cells: number[] = [];
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const isInside = kind === "box" && firstEdge[cell + 1] - firstEdge[cell] === labels.length;
    if (!isInside && cellBeyond(topology, cell, face) < 0 && !grid.masked?.[cell]) cells.push(cell);
  }
  return cells;
}
