import { Vector3 } from "three";
import type { Level } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import { areaOf, centreOf, connectedGroups, flood } from "../navigation/polygon.ts";
import { type NavmeshPoint, type Walk, walksFrom } from "../navigation/walks.ts";
import type { Vec3 } from "../topology/space.ts";
import { least } from "../util/lists.ts";
import type { LevelDoor } from "./doors.ts";
import { PolygonIndex } from "./polygon-index.ts";

/** A way over the navmesh. */
export interface MapPath {
  /** Whether it ends at the goal. If not, it ends at the door that is in the way, or else as near as it can get. */
  readonly complete: boolean;
  /** Its corners, from the start on. There are none if the start is on no floor. */
  readonly points: Vector3[];
  /** In metres. */
  readonly length: number;
  /** The first shut door on the way to the goal, if the goal can be reached only through such a one. */
  readonly blockedBy?: LevelDoor;
}

/** Searches a navmesh. Each search takes the doors that it has to heed. */
export class PathFinder {
  readonly polygons: Navmesh["polygons"];
  readonly #index: PolygonIndex;
  readonly #height: number;

  constructor({ kit }: Level, { polygons }: Navmesh) {
    this.polygons = polygons;
    this.#index = new PolygonIndex(polygons, kit.cellSize[0]);
    this.#height = kit.agent.height;
  }

  locate(point: Vec3, reach: number, doors: readonly LevelDoor[]): NavmeshPoint | undefined {
    return this.#index.near(point, reach, this.#height, this.#isOpen(doors));
  }

  /** The polygons that one leads to. */
  reachableFrom(start: number, doors: readonly LevelDoor[]): Set<number> {
    return flood(this.polygons, [start], this.#isOpen(doors));
  }

  /** A polygon of the largest piece of floor that reaches into one of these cells or onto its top, or else of any. */
  findMainFloor(cells: readonly Vec3[]): number | undefined {
    const pieces = connectedGroups(this.polygons, [...this.polygons.keys()])
      .map((piece) => ({
        piece,
        area: piece.reduce((sum, polygon) => sum + areaOf(this.polygons[polygon]), 0),
      }))
      .sort((a, b) => b.area - a.area);
    const bySize = pieces.flatMap(({ piece }) => piece.filter((at) => this.polygons[at].door === undefined));
    const [inside, onTop] = [0, 1].map((up) => {
      const wanted = new Set(cells.map(([x, y, z]) => `${[x, y + up, z]}`));
      const found = bySize.filter((polygon) => wanted.has(`${this.polygons[polygon].cell}`));
      // The tops of the walls may lie in the same cell, and be the larger piece.
      const heights = found.map((polygon) => centreOf(this.polygons[polygon])[1]);
      const highest = least(heights) + this.#height / 2;
      return found.find((_, at) => heights[at] <= highest);
    });
    return inside ?? onTop ?? bySize.at(0);
  }

  findPath(from: Vec3, to: Vec3, reach: number, doors: readonly LevelDoor[]): MapPath {
    const start = this.locate(from, reach, doors);
    if (!start) return toPath(undefined, false);
    const goal = this.locate(to, reach, doors);
    const whole = goal && this.#walk(start, goal, doors);
    if (whole) return toPath(whole, true);

    const reachable = this.reachableFrom(start.polygon, doors);
    const ifOpen = (goal && doors.length > 0 && this.#walk(start, goal, [])?.polygons) || [];
    const barred = ifOpen.findIndex((polygon) => !reachable.has(polygon));
    const blockedBy = barred > 0 ? doors[this.polygons[ifOpen[barred]].door ?? -1] : undefined;
    const end = blockedBy
      ? this.#index.nearest(blockedBy.position.toArray(), [ifOpen[barred - 1]])
      : this.#index.nearest(to, reachable);
    return { ...toPath(end && this.#walk(start, end, doors), false), ...(blockedBy && { blockedBy }) };
  }

  #walk(start: NavmeshPoint, goal: NavmeshPoint, doors: readonly LevelDoor[]): Walk | undefined {
    return walksFrom(this.polygons, start, this.#isOpen(doors), goal)(goal);
  }

  #isOpen(doors: readonly LevelDoor[]): (polygon: number) => boolean {
    return (polygon) => {
      const { door } = this.polygons[polygon];
      return door === undefined || (doors[door]?.isOpen ?? true);
    };
  }
}

function toPath(walk: Walk | undefined, complete: boolean): MapPath {
  const { points = [], length = 0 } = walk ?? {};
  return { complete, points: points.map((point) => new Vector3(...point)), length };
}
