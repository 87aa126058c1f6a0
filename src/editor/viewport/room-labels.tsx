import { ArrowDown, Brackets, Lock, type LucideIcon, MoveDiagonal2 } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import type { LinkSpec } from "../../index.ts";
import { placeRoom, select } from "../actions/room-editing.ts";
import { nameMarkers } from "../scene/marker-names.ts";
import { dragBox } from "../scene/room-boxes.ts";
import { useProject } from "../state/project-store.ts";
import { useRooms } from "../state/rooms-store.ts";
import { useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { lerp } from "./cell-marks.tsx";
import { asHandle } from "./handles.ts";
import { ARROW_STEPS } from "./keyboard-cursor.ts";
import { iconOfTag } from "./marker-label.tsx";
import { outlineOf, pointInBox, useShownGraph } from "./room-marks.tsx";

/** The names of the rooms, which drag them, and a dot on each link, which selects it. */
export function RoomLabels(): ReactNode {
  const { kit, scene } = useProject();
  const { rooms, links } = useShownGraph();
  const { selection = { link: -1 }, box } = useRooms();
  const isInert = useView(({ tool }) => tool !== "select");
  const chosen = rooms.find(({ id }) => "room" in selection && selection.room === id);
  const draggedBox = isInert ? undefined : box;
  return (
    <>
      {links.map(({ index, spec, ends }) => {
        const Icon = iconOfLink(spec);
        return (
          <Anchor key={`link ${index}`} at={lerp(...ends, 0.5)}>
            <button
              type="button"
              className={Icon ? "link-dot sign round" : "link-dot"}
              aria-label={`Link from ${spec.from} to ${spec.to}`}
              aria-pressed={"link" in selection && selection.link === index}
              title={`${spec.from} – ${spec.to}${spec.key === undefined ? "" : `, locked. The key is in ${spec.key}`}`}
              inert={isInert}
              onClick={() => select({ link: index })}
            >
              {Icon && <Icon aria-hidden />}
            </button>
          </Anchor>
        );
      })}
      {rooms.map((room) => {
        const { id, cells, colour } = room;
        const tags = new Set(nameMarkers(kit, scene).flatMap(({ room, tag }) => (room === id ? tag : [])));
        return (
          <Anchor key={`room ${id}`} at={pointInBox(kit, (room === chosen && draggedBox) || room)}>
            <button
              type="button"
              className="sign room-name"
              style={{ borderColor: room === chosen ? undefined : colour }}
              {...asHandle({ room: id, how: "move", cell: cells[0] })}
              aria-label={`Room ${id}`}
              aria-pressed={room === chosen}
              title={`${id}: drag it, or use the arrows. With Shift they resize it`}
              inert={isInert}
              onFocus={() => select({ room: id })}
              onKeyDown={(event) => moveByKey(event, id)}
            >
              {[...tags].map((tag) => {
                const Icon = iconOfTag(tag);
                return <Icon key={tag} aria-hidden />;
              })}
              <span>{id}</span>
            </button>
          </Anchor>
        );
      })}
      {chosen && !isInert && (
        <Anchor at={outlineOf(kit, box ?? chosen)[2]}>
          <button
            type="button"
            className="sign round room-corner"
            {...asHandle({ room: chosen.id, how: "resize", cell: chosen.cells[0] })}
            aria-label={`Resize ${chosen.id}`}
            title="Drag to resize"
            onKeyDown={(event) => moveByKey(event, chosen.id, true)}
          >
            <MoveDiagonal2 aria-hidden />
          </button>
        </Anchor>
      )}
    </>
  );
}

function iconOfLink({ key, choke, kind }: LinkSpec): LucideIcon | undefined {
  if (key !== undefined) return Lock;
  return choke ? Brackets : kind === "drop" ? ArrowDown : undefined;
}

function moveByKey(event: KeyboardEvent, id: string, resizes = event.shiftKey): void {
  const step = ARROW_STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  placeRoom(id, resizes ? "Resize" : "Move", (box, size) =>
    dragBox(box, resizes ? "resize" : "move", step, size),
  );
}
