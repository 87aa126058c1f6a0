import type { LinkSpec, RoomGraph, RoomSpec, Vec2, Vec3 } from "../../index.ts";
import { withSize } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import {
  chooseKeyRoom,
  renameRoom,
  takeOver,
  unusedRoomName,
  withLink,
  withNewRoom,
  withoutRoom,
  withRoom,
  withRoomInBox,
} from "../scene/graph-edits.ts";
import { type LevelMode, withoutMode } from "../scene/modes.ts";
import {
  type BuiltRoom,
  boxRound,
  builtGraph,
  centreOfBox,
  dragBox,
  listBuiltRooms,
  type RoomBox,
  roomInColumn,
} from "../scene/room-boxes.ts";
import { warn } from "../state/notices.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { type GraphSelection, useRooms } from "../state/rooms-store.ts";
import { enqueue } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { changeLevel } from "./change-level.ts";
import type { Gesture } from "./gesture.ts";
import { changeMode } from "./kit-and-mode.ts";

/** In cells: the side of a room that is added by a click. */
const CLICKED_ROOM = 3;

/** Selects a room or a link. For a room above the cut, it raises the cut. */
export function select(selection: GraphSelection | undefined): void {
  const { kit, scene } = currentProject();
  const room = listBuiltRooms(kit, scene).find(
    ({ id }) => selection && "room" in selection && selection.room === id,
  );
  if (room && room.storey > (useView.getState().storey ?? Infinity)) setView({ storey: room.storey });
  useRooms.setState({ selection });
}

/** Makes the level follow a change to its graph. If it does, `then` gives what is selected afterwards. */
function editGraph(
  label: string,
  change: (graph: RoomGraph, project: Project) => RoomGraph,
  then?: (graph: RoomGraph) => GraphSelection | undefined,
): void {
  let graph: RoomGraph | undefined;
  const shown = useRooms.getState().box;
  changeLevel(
    label,
    (project) => {
      const before = builtGraph(project.scene);
      graph = change(takeOver(before), project);
      return {
        request: { type: "graph", graph },
        notes: before.symmetry ? ["The rooms are no longer kept symmetric."] : [],
      };
    },
    (isDone) => {
      if (useRooms.getState().box === shown) useRooms.setState({ box: undefined });
      if (isDone && graph) select(then ? then(graph) : useRooms.getState().selection);
    },
  );
}

function roomUnder(cell: Vec3): BuiltRoom | undefined {
  const { kit, scene } = currentProject();
  return roomInColumn(listBuiltRooms(kit, scene), cell, useView.getState().storey);
}

export function selectRoomAt(cell: Vec3 | undefined): void {
  const room = cell && roomUnder(cell);
  select(room && { room: room.id });
}

export function beginAddingRoom(first: Vec3): Gesture {
  const { size } = currentProject().scene;
  let box = boxRound([first]);
  return {
    move(cell) {
      box = boxRound([first, cell]);
      useRooms.setState({ box });
    },
    cancel: () => useRooms.setState({ box: undefined }),
    end() {
      const isClick = box.size[0] * box.size[1] === 1;
      const clicked = dragBox({ ...box, size: [CLICKED_ROOM, CLICKED_ROOM] }, "move", [-1, -1], size);
      editGraph(
        "Add a room",
        (graph) => withNewRoom(graph, unusedRoomName(graph), isClick ? clicked : box),
        ({ rooms }) => ({ room: rooms[rooms.length - 1].id }),
      );
    },
  };
}

export function beginLinking(first: Vec3): Gesture {
  const from = roomUnder(first);
  let last = first;
  const cancel = (): void => useRooms.setState({ line: undefined });
  return {
    move(cell) {
      last = cell;
      const to = roomUnder(cell);
      if (from) useRooms.setState({ line: [centreOfBox(from), to ? centreOfBox(to) : cell] });
    },
    cancel,
    end() {
      cancel();
      const to = roomUnder(last);
      if (from && to && from !== to) linkRooms(from.id, to.id);
      else warn("To link two rooms, drag from one to the other.");
    },
  };
}

export function linkRooms(from: string, to: string): void {
  const known = builtGraph(currentProject().scene).links.findIndex((link) =>
    [link.from, link.to].every((id) => id === from || id === to),
  );
  if (known >= 0) select({ link: known });
  else
    editGraph(
      `Link ${from} and ${to}`,
      (graph) => ({ ...graph, links: [...graph.links, { from, to }] }),
      ({ links }) => ({ link: links.length - 1 }),
    );
}

/** Dragging a room's name moves it, and dragging its corner resizes it. */
export function beginDraggingRoom(id: string, how: "move" | "resize", first: Vec3): Gesture {
  const { kit, scene } = currentProject();
  const room = listBuiltRooms(kit, scene).find((each) => each.id === id);
  let box: RoomBox | undefined;
  select({ room: id });
  return {
    move(cell) {
      const by: Vec2 = [cell[0] - first[0], cell[2] - first[2]];
      const next = room && dragBox(room, how, by, scene.size);
      box = `${[next?.at, next?.size]}` === `${[room?.at, room?.size]}` ? undefined : next;
      useRooms.setState({ box });
    },
    cancel: () => useRooms.setState({ box: undefined }),
    end() {
      const dropped = box;
      if (dropped) placeRoom(id, how === "move" ? "Move" : "Resize", () => dropped);
    },
  };
}

/** `change` gets the room's box as it is when the edit's turn comes. */
export function placeRoom(id: string, verb: string, change: (box: RoomBox, size: Vec3) => RoomBox): void {
  editGraph(`${verb} ${id}`, (graph, { kit, scene }) => {
    const room = listBuiltRooms(kit, scene).find((each) => each.id === id);
    if (!room) throw new Error(`The room "${id}" has no floor. Generate the level first.`);
    return withRoomInBox(kit, graph, id, change(room, scene.size));
  });
}

export function changeRoom(id: string, changes: Partial<RoomSpec>): void {
  editGraph(`Change ${id}`, (graph) => withRoom(graph, id, changes));
}

export function nameRoom(from: string, typed: string): void {
  const to = typed.trim();
  if (to === from) return;
  enqueue(`Rename ${from}`, async () => {
    const graph = builtGraph(currentProject().scene);
    if (to === "") throw new Error("A room needs a name.");
    if (graph.rooms.some(({ id }) => id === to)) throw new Error(`There is a room called "${to}" already.`);
    editLevel(`Rename ${from}`, ({ scene }) => renameRoom(scene, graph, from, to));
    if (JSON.stringify(useRooms.getState().selection) === JSON.stringify({ room: from }))
      select({ room: to });
  });
}

export function changeLink(index: number, changes: Partial<LinkSpec>): void {
  editGraph("Change a link", (graph) => withLink(graph, index, changes));
}

export function lockLink(index: number, isLocked: boolean): void {
  editGraph(isLocked ? "Lock a link" : "Unlock a link", (graph) =>
    withLink(graph, index, { key: isLocked ? chooseKeyRoom(graph, index) : undefined }),
  );
}

export function removeSelected(): void {
  const { selection } = useRooms.getState();
  if (!selection) return;
  select(undefined);
  if ("room" in selection)
    editGraph(`Remove ${selection.room}`, (graph) => withoutRoom(graph, selection.room));
  else editGraph("Remove a link", (graph) => ({ ...graph, links: graph.links.toSpliced(selection.link, 1) }));
}

/** Replaces the level and its graph, as one undo step: with nothing, or with a new level of a game mode. */
export function startRoomsFrom(mode: LevelMode | undefined): void {
  const cleared = ({ kit, scene }: Project): Project["scene"] => {
    const { roomGraph: _, ...bare } = withoutMode(kit, scene);
    const constraints = bare.constraints?.filter(({ type }) => type !== "pin");
    return withSize({ ...bare, constraints, floorPlan: [], placements: [] }, scene.size);
  };
  select(undefined);
  if (mode) {
    changeMode(mode, cleared);
    return;
  }
  enqueue("Clearing", async () => {
    // The requirements were about the old level's markers.
    editLevel("Start from nothing", (project) => ({ ...cleared(project), requirements: undefined }));
    setView({ tool: "add-room", framing: { from: "above" } });
  });
}
