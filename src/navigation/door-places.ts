import { Box3, Matrix4, Vector3 } from "three";
import { centreOfCell, isBox } from "../level/cells.ts";
import { findDoorNodes, partsBelow } from "../level/children.ts";
import { listMarkers, type Marker } from "../level/markers.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import { placedContent } from "../level/poses.ts";
import { listShown } from "../level/shown.ts";
import type { Vec3 } from "../topology/space.ts";
import { type DoorBox, measureOpening } from "./door-openings.ts";
import { collectSolids, type Solid } from "./triangles.ts";

/** Where a door stands when it is shut. */
export interface DoorPlace extends DoorBox {
  readonly hinge: Vec3;
  readonly cell: Vec3;
  /** The marker tagged "door" that makes it a locked one. */
  readonly marker?: Marker;
  /** The node of the kit that shows it. */
  readonly leaf?: Shown & { readonly node: number };
  /** For a locked door that the kit has no leaf for: the height of its opening, at even steps across it. */
  readonly outline?: readonly number[];
}

/** In cells: a leaf this near to a marker's cell belongs to the marker, as one in a wall between two cells does. */
const MARKER_REACH = 0.2;
/** In agent radii: a leaf that is a mere sheet is taken to be this thick. */
const MIN_THICKNESS = 0.25;

/**
 * The doors of a level, always in the same order: the kit's leaves, and then the openings at the markers tagged "door"
 * that have none. `known` is what the level shows and its solids, if the caller has them.
 */
export function findDoorPlaces(
  level: Level,
  known?: { readonly shown: readonly Shown[]; readonly solids: readonly Solid[] },
): DoorPlace[] {
  const markers = level.topology ? [] : listMarkers(level, ["door"]).filter(({ tag }) => tag === "door");
  const leaves = findLeaves(level, known?.shown);
  const locked = leaves.map((leaf) => ({ ...leaf, marker: markers.find((each) => isAt(level, each, leaf)) }));
  const isShutByLeaf = (marker: Marker): boolean => leaves.some((leaf) => isAt(level, marker, leaf));
  const bare = isBox(level) ? markers.filter((marker) => !isShutByLeaf(marker)) : [];
  const around = bare.length > 0 ? (known?.solids ?? collectSolids(level)) : [];
  const supplied = bare.flatMap((marker): DoorPlace | [] => {
    const opening = measureOpening(level, around, marker.cell);
    if (!opening) return [];
    const { position, across, width, thickness } = opening;
    // Half its thickness from the jamb, so that it lies against the jamb when it is open.
    const hinge = new Vector3(...across)
      .multiplyScalar((thickness - width) / 2)
      .add(new Vector3(...position));
    return { ...opening, hinge: hinge.toArray(), cell: marker.cell, marker };
  });
  return [...locked, ...supplied];
}

function findLeaves(level: Level, shown?: readonly Shown[]): DoorPlace[] {
  const { kit } = level;
  if (!kit.parts && !kit.modules.some((module) => findDoorNodes(module).length > 0)) return [];
  return (shown ?? listShown(level)).flatMap(({ module, placement }) =>
    findDoorNodes(module).map((node) => measureLeaf(level, { module, placement }, node)),
  );
}

/** The box round a leaf, turned as its node is. */
function measureLeaf(level: Level, shown: Shown, node: number): DoorPlace {
  const { module, placement } = shown;
  const { mesh, nodes = [] } = placedContent(level, placement, {
    ...module,
    // Normals take longer to turn than all the rest.
    mesh: partsBelow(module, [node]).map((part) => ({ ...part, normals: undefined })),
  });
  const matrix = new Matrix4().fromArray(nodes[node].matrix);
  const hinge = new Vector3().setFromMatrixPosition(matrix);
  // Exporters tilt a node to stand it up, so any two of its axes may be the level ones.
  const [side] = [0, 1, 2]
    .map((column) => new Vector3().setFromMatrixColumn(matrix, column).normalize())
    .sort((a, b) => Math.abs(a.y) - Math.abs(b.y));
  const up = new Vector3(0, 1, 0);
  const front = side.setY(0).normalize().clone().cross(up);
  const frame = new Matrix4().makeBasis(side, up, front).setPosition(hinge);
  const [toFrame, box, point] = [frame.clone().invert(), new Box3(), new Vector3()];
  for (const { positions, indices } of mesh)
    for (const vertex of indices)
      box.expandByPoint(point.fromArray(positions, 3 * vertex).applyMatrix4(toFrame));

  const size = box.getSize(new Vector3());
  const position = box.getCenter(new Vector3()).setY(box.min.y).applyMatrix4(frame);
  const across = size.x >= size.z ? side : front;
  if (across.dot(position.clone().sub(hinge)) < 0) across.negate();
  return {
    position: position.toArray(),
    across: across.toArray(),
    width: Math.max(size.x, size.z),
    height: size.y,
    thickness: Math.max(Math.min(size.x, size.z), MIN_THICKNESS * level.kit.agent.radius),
    hinge: hinge.toArray(),
    cell: placement.cell,
    leaf: { ...shown, node },
  };
}

function isAt(level: Level, { cell }: Marker, { position, cell: own }: DoorPlace): boolean {
  const centre = centreOfCell(level, cell);
  const isNear = (axis: number): boolean =>
    Math.abs(position[axis] - centre[axis]) <= (0.5 + MARKER_REACH) * level.kit.cellSize[axis];
  return own[1] === cell[1] && isNear(0) && isNear(2);
}
