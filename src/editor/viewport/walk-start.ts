import { Vector3 } from "three";
import { centreOfCell, type Level, LevelMap, listMarkers, type Navmesh, type Vec3 } from "../../index.ts";

/** Where a walk begins, and where it leads. Of each list, the first tag that the level has is taken. */
const START_TAGS = ["entrance", "spawn"];
const GOAL_TAGS = ["exit", "objective", "spawn"];
/** How many random points stand in for the markers of a level that has none. */
const SPOTS = 32;

/** On the floor of the `selected` cell, or else at the entrance or a spawn, facing the way on. */
export function findWalkStart(
  level: Level,
  navmesh: Navmesh,
  selected?: Vec3,
): { readonly feet: Vector3; readonly towards: Vector3 } {
  const map = new LevelMap(level, { navmesh });
  // A bomb map is walked from where its attackers start.
  const markers = listMarkers(level, [...START_TAGS, ...GOAL_TAGS]).sort(
    (a, b) => Number(a.team === "defenders") - Number(b.team === "defenders"),
  );
  const cellsTagged = (tags: readonly string[]): Vec3[] =>
    tags.flatMap((tag) => markers.filter((marker) => marker.tag === tag).map(({ cell }) => cell));
  const floorOf = (cell: Vec3): Vector3 => {
    const centre = new Vector3(...centreOfCell(level, cell));
    const above = centre.clone().setY(centre.y + level.kit.agent.climb);
    return map.floorNear(above) ?? nearestPolygonCentre(navmesh, centre);
  };
  const middle = new Vector3(...centreOfCell(level, [level.size[0] >> 1, 0, level.size[2] >> 1]));
  // Without markers, the middle of the level may be inside a house. These points all lie on its largest floor.
  const spots = map.scatter(SPOTS).sort((a, b) => a.distanceTo(middle) - b.distanceTo(middle));
  const start = selected ?? cellsTagged(START_TAGS)[0];
  const goal =
    cellsTagged(GOAL_TAGS).find((cell) => `${cell}` !== `${start}`) ?? map.mainPath.at(-1)?.cells[0];
  const feet = start ? floorOf(start) : (spots[0] ?? nearestPolygonCentre(navmesh, middle));
  const { points } = map.findPath(feet, goal ? floorOf(goal) : (spots.at(-1) ?? middle));
  const ahead = points.find((point) => point.distanceTo(feet) > level.kit.cellSize[0] / 2);
  return { feet, towards: ahead ?? middle };
}

function nearestPolygonCentre({ polygons }: Navmesh, point: Vector3): Vector3 {
  return polygons
    .map(({ vertices }) =>
      vertices
        .reduce((sum, vertex) => sum.add(new Vector3(...vertex)), new Vector3())
        .divideScalar(vertices.length),
    )
    .reduce((best, centre) => (centre.distanceTo(point) < best.distanceTo(point) ? centre : best));
}
