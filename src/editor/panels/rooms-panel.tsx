import { FilePlus2, Link2, MousePointer2, SquarePlus } from "lucide-react";
import type { ReactNode } from "react";
import { levelOf } from "../../index.ts";
import { counted, GAME_MODE_KINDS, isBox } from "../../tools/index.ts";
import { select, startRoomsFrom } from "../actions/room-editing.ts";
import { Menu } from "../controls/menu.tsx";
import { Section } from "../controls/section.tsx";
import { type ToolChoice, ToolPicker } from "../controls/tool-picker.tsx";
import { listModes } from "../scene/modes.ts";
import { builtGraph } from "../scene/room-boxes.ts";
import { nameStorey } from "../scene/storeys.ts";
import { useProject } from "../state/project-store.ts";
import { useRooms } from "../state/rooms-store.ts";
import { useShownGraph } from "../viewport/room-marks.tsx";
import { NeedsSquareCells } from "./paint-panel.tsx";
import { LinkFields, RoomFields } from "./room-fields.tsx";

const ROOM_TOOLS: readonly ToolChoice[] = [
  {
    tool: "select",
    label: "Select",
    icon: MousePointer2,
    help: "Click a room or the dot on a link. Drag a room's name to move it, and its corner to resize it.",
  },
  {
    tool: "add-room",
    label: "Add room",
    icon: SquarePlus,
    help: "Drag a rectangle where the room should be.",
  },
  {
    tool: "link",
    label: "Link",
    icon: Link2,
    help: "Drag from one room to another. Levelwave finds the way, with stairs if it needs them.",
  },
];

export function RoomsPanel(): ReactNode {
  const { kit, scene } = useProject();
  const { selection } = useRooms();
  const { rooms } = useShownGraph(true);
  if (!isBox(levelOf(kit, scene))) return <NeedsSquareCells what="Rooms" />;
  const graph = builtGraph(scene);
  const room = rooms.find(({ id }) => selection && "room" in selection && selection.room === id);
  const link = selection && "link" in selection && graph.links[selection.link] ? selection.link : undefined;
  const starts = [
    { label: "Nothing", detail: "an empty level", choose: () => startRoomsFrom(undefined) },
    ...listModes(kit)
      .filter(({ id }) => GAME_MODE_KINDS.some(({ type }) => type === id))
      .map((mode) => ({
        label: mode.name,
        detail: "a new graph to edit",
        choose: () => startRoomsFrom(mode),
      })),
  ];
  return (
    <>
      <Section
        title="Room graph"
        aside={<Menu look="quiet" icon={FilePlus2} label="Start from" items={starts} />}
      >
        <ToolPicker tools={ROOM_TOOLS} />
      </Section>
      {room && <RoomFields key={room.id} room={room} graph={graph} />}
      {link !== undefined && <LinkFields key={link} index={link} graph={graph} />}
      <Section title={`${counted(graph.rooms.length, "room")}, ${counted(graph.links.length, "link")}`}>
        {graph.rooms.length === 0 && (
          <p className="hint">
            {scene.placements.length > 0
              ? "This level names no rooms. Generate one that does, add your own, or start from nothing."
              : "Add a room to begin."}
          </p>
        )}
        <ul className="rows">
          {rooms.map(({ id, colour, storey }) => (
            <li key={id}>
              <button
                type="button"
                className="choice"
                aria-pressed={id === room?.id}
                onClick={() => select({ room: id })}
              >
                <i className="swatch" style={{ background: colour }} /> {id}{" "}
                <small>{nameStorey(kit, storey)}</small>
              </button>
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}
