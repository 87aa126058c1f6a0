import { InputError } from "../errors/input-error.ts";
import type { Level } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import type { Obstacle } from "../navigation/obstacles.ts";
import { castRay } from "../navigation/rays.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import type { Finding } from "./finding.ts";
import type { LevelQuery } from "./level-query.ts";
import type { Verdict } from "./report.ts";

/** A requirement written in code. It is verified like the scene's own, but does not steer the floor plan. */
export interface CustomRequirement {
  /** Names it in the report. */
  readonly name: string;
  /** What it asks for, for people to read: "ammo within 30 m of each spawn". */
  readonly wanted: string;
  /** The tags of the modules that walks start or end at. Their floor is on the navmesh even if it is cut off. */
  readonly tags?: readonly string[];
  verify(context: RequirementContext): CustomFinding | Promise<CustomFinding>;
}

export type CustomFinding = Pick<Finding, "ok" | "measured"> & Partial<Omit<Finding, "wanted">>;

/** What a custom requirement can ask about a finished level. Cells are [x, y, z], and points are in metres. */
export interface RequirementContext {
  readonly level: Level;
  readonly navmesh: Navmesh;
  /** The cell of each marker or module with this tag. "spawn:red" gives those of one name or team. */
  cellsTagged(tag: string): Vec3[];
  /** Where a walker stands in a cell, if there is room. */
  standingPoint(cell: Vec3): Vec3 | undefined;
  /** The shortest walk that is possible for certain, and enters none of the `closed` cells. */
  walk(
    from: Vec3,
    to: Vec3,
    closed?: readonly Vec3[],
  ): { length: number; points: readonly Vec3[] } | undefined;
  /** Whether a player might get there, also through a tight spot or by falling. Use it to claim that nobody can. */
  mightReach(from: Vec3, to: Vec3, closed?: readonly Vec3[]): boolean;
  /** Why there is no walk, if there is none. */
  obstacleBetween(from: Vec3, to: Vec3): Obstacle | undefined;
  /** Whether nothing that is drawn lies between two points. */
  canSee(from: Vec3, to: Vec3): boolean;
}

export async function verifyCustomRequirement(
  requirement: CustomRequirement,
  query: LevelQuery,
): Promise<Verdict> {
  const { name, wanted } = requirement;
  const indexOf = (cell: Vec3): number => {
    if (query.grid.contains(cell)) return query.grid.indexOf(cell);
    throw new InputError(
      `The requirement ${JSON.stringify(name)} asks about cell ${formatCell(cell)}, which is outside the level.`,
    );
  };
  const finding = await requirement.verify({
    level: query.level,
    navmesh: query.navmesh,
    cellsTagged: (tag) => query.coordinates(query.cellsTagged(tag)),
    standingPoint: (cell) => query.standingSpot(indexOf(cell))?.point,
    walk: (from, to, closed) =>
      closed
        ? query.walkAvoiding(indexOf(from), indexOf(to), new Set(closed.map(indexOf)))
        : query.walk(indexOf(from), indexOf(to)),
    mightReach: (from, to, closed = []) =>
      query.spans.isReached(
        query.spans.possibleReach([indexOf(from)], new Set(closed.map(indexOf))),
        indexOf(to),
      ),
    obstacleBetween: (from, to) =>
      query.walk(indexOf(from), indexOf(to)) ? undefined : query.obstacleBetween(indexOf(from), indexOf(to)),
    canSee: (from, to) => !castRay(query.drawnSolids, from, to, "any"),
  });
  if (typeof finding?.ok !== "boolean")
    throw new InputError(
      `The requirement ${JSON.stringify(name)} must return an object whose "ok" is true or false.`,
    );
  return { measures: {}, cells: [], ...finding, name, type: "custom", wanted };
}
