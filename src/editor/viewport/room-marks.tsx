import { type ReactNode, useMemo } from "react";
import type { Kit, LinkSpec, Vec3 } from "../../index.ts";
import { COLOURS, distinctColour, teamColour } from "../colours.ts";
import { boxBetween } from "../scene/cells.ts";
import {
  type BuiltRoom,
  builtGraph,
  centreOfBox,
  listBuiltRooms,
  type RoomBox,
} from "../scene/room-boxes.ts";
import { useProject } from "../state/project-store.ts";
import { useRooms } from "../state/rooms-store.ts";
import { useView } from "../state/view-store.ts";
import { floorEdges, Lines, Patches } from "./cell-marks.tsx";
import { Polylines } from "./polylines.tsx";
import { useSpace } from "./shown-level.ts";

interface ShownRoom extends BuiltRoom {
  readonly colour: string;
}

interface ShownLink {
  readonly index: number;
  readonly spec: LinkSpec;
  /** The centres of its two rooms, in metres. */
  readonly ends: readonly [Vec3, Vec3];
}

/** The point in the middle of a box's floor, in metres. */
export function pointInBox(kit: Kit, box: RoomBox): Vec3 {
  return pointAt(kit, centreOfBox(box));
}

/** Unlike `centreOfCell`, it takes coordinates between two cells. */
function pointAt({ cellSize }: Kit, [x, y, z]: Vec3): Vec3 {
  return [(x + 0.5) * cellSize[0], y * cellSize[1], (z + 0.5) * cellSize[2]];
}

/** The rooms that are not cut away, or with `isWhole` all of them, and the links among them. */
export function useShownGraph(isWhole = false): { rooms: readonly ShownRoom[]; links: readonly ShownLink[] } {
  const { kit, scene } = useProject();
  const storey = useView((view) => (isWhole ? Infinity : (view.storey ?? Infinity)));
  return useMemo(() => {
    const graph = builtGraph(scene);
    const rooms = listBuiltRooms(kit, scene).flatMap((room, index): ShownRoom | [] => {
      const team = graph.rooms.find(({ id }) => id === room.id)?.team;
      return room.storey <= storey
        ? { ...room, colour: team ? teamColour(team) : distinctColour(index) }
        : [];
    });
    const links = graph.links.flatMap((spec, index): ShownLink | [] => {
      const [from, to] = [spec.from, spec.to].map((id) => rooms.find((room) => room.id === id));
      return from && to ? { index, spec, ends: [pointInBox(kit, from), pointInBox(kit, to)] } : [];
    });
    return { rooms, links };
  }, [kit, scene, storey]);
}

/** The room graph over the level: each room's floor in a colour, and a line for each link. */
export function RoomMarks(): ReactNode {
  const space = useSpace();
  const { rooms, links } = useShownGraph();
  const { selection, box, line } = useRooms();
  const floors = useMemo(
    () => ({
      patches: rooms.flatMap(({ cells, colour }) => cells.map((cell) => ({ cell, colour }))),
      rims: rooms.flatMap(({ cells }) => floorEdges(space, cells, "rim")),
    }),
    [space, rooms],
  );
  const lines = useMemo(() => links.map(({ ends }) => ends), [links]);
  const chosen = useMemo(() => {
    const outlined = box ?? rooms.find(({ id }) => selection && "room" in selection && selection.room === id);
    const link = links.find(({ index }) => selection && "link" in selection && selection.link === index);
    const drawn = line?.map((cell) => pointAt(space.kit, cell));
    return {
      lines: [outlined && outlineOf(space.kit, outlined), link?.ends, drawn].filter(
        (points) => points !== undefined,
      ),
      patches: (box ? cellsOfBox(box) : []).map((cell) => ({ cell, colour: COLOURS.accent })),
    };
  }, [space, rooms, links, selection, box, line]);
  return (
    <>
      <Patches space={space} patches={floors.patches} opacity={0.34} />
      <Lines points={floors.rims} colour={COLOURS.grid} opacity={0.55} />
      <Polylines lines={lines} colour={COLOURS.grid} width={1.5} />
      <Patches space={space} patches={chosen.patches} opacity={0.4} />
      <Polylines lines={chosen.lines} colour={COLOURS.accent} width={3} />
    </>
  );
}

function cellsOfBox({ at: [x, z], size: [width, depth], storey }: RoomBox): Vec3[] {
  return boxBetween([x, storey, z], [x + width - 1, storey, z + depth - 1]);
}

/** In metres, from the corner with the lowest x and z round to that corner again. The third is the far one. */
export function outlineOf({ cellSize }: Kit, { at, size, storey }: RoomBox): Vec3[] {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  return corners.map(([x, z]) => [
    (at[0] + x * size[0]) * cellSize[0],
    storey * cellSize[1],
    (at[1] + z * size[1]) * cellSize[2],
  ]);
}
