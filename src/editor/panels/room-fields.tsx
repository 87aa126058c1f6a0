import { Link2, MapPin, Trash2, X } from "lucide-react";
import type { ReactNode } from "react";
import type { Kit, LinkSpec, Module, RoomGraph, RoomSpec } from "../../index.ts";
import { LINK_KINDS, themesOf } from "../../tools/index.ts";
import {
  changeLink,
  changeRoom,
  linkRooms,
  lockLink,
  nameRoom,
  placeRoom,
  removeSelected,
} from "../actions/room-editing.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { listMarkerTags, listTeams } from "../scene/marker-choices.ts";
import { type BuiltRoom, dragBox } from "../scene/room-boxes.ts";
import { nameStorey } from "../scene/storeys.ts";
import { useProject } from "../state/project-store.ts";
import { titled } from "../wording.ts";

const LINK_WIDTHS = ["1", "2", "3", "4", "5", "6", "7", "8"];

export function RoomFields({
  room,
  graph,
}: {
  readonly room: BuiltRoom;
  readonly graph: RoomGraph;
}): ReactNode {
  const { kit, scene } = useProject();
  const { id } = room;
  const spec: RoomSpec = graph.rooms.find((each) => each.id === id) ?? { id };
  const { markers = [] } = spec;
  const tags = listMarkerTags(kit, scene);
  const theme = [spec.theme ?? ""].flat()[0];
  const themes = [...new Set([...listThemes(kit, scene.placements, tags), theme])].filter(Boolean);
  const side = (label: string, axis: number): Parameter => ({
    label,
    hint: "In cells",
    value: room.size[axis],
    whole: true,
    set: (value: number) =>
      placeRoom(id, "Resize", (box, size) =>
        dragBox(box, "resize", axis === 0 ? [value - box.size[0], 0] : [0, value - box.size[1]], size),
      ),
  });
  const unlinked = graph.rooms.filter(
    (other) =>
      other.id !== id &&
      !graph.links.some(({ from, to }) => [from, to].includes(id) && [from, to].includes(other.id)),
  );
  return (
    <Section
      title="Room"
      aside={
        <Button
          look="icon"
          icon={Trash2}
          label="Remove the room"
          shortcut="Delete"
          onClick={removeSelected}
        />
      }
    >
      <Parameters
        of={[
          { label: "Name", value: id, set: (name: string) => nameRoom(id, name) },
          {
            label: "Floor",
            value: String(room.storey),
            // One more than the level has, which makes it grow.
            choices: choicesOf([...Array(scene.size[1] + 1).keys()].map(String), (storey) =>
              nameStorey(kit, Number(storey)),
            ),
            set: (storey: string) =>
              placeRoom(id, Number(storey) > room.storey ? "Raise" : "Lower", (box) => ({
                ...box,
                storey: Number(storey),
              })),
          },
          side("Width", 0),
          side("Depth", 1),
          {
            label: "Theme",
            value: theme,
            choices: [["Any", ""], ...choicesOf(themes, titled)],
            set: (value: string) => changeRoom(id, { theme: value || undefined }),
          },
          {
            label: "Team",
            value: spec.team ?? "",
            choices: [["None", ""], ...choicesOf(listTeams(kit, scene), titled)],
            set: (value: string) => changeRoom(id, { team: value || undefined }),
          },
        ]}
      />
      {markers.length > 0 && (
        <ul className="chips">
          {[...markers.entries()].map(([index, marker]) => {
            const name = typeof marker === "string" ? titled(marker) : (marker.name ?? titled(marker.tag));
            return (
              <li key={`${index} ${name}`}>
                {name}
                <Button
                  look="icon"
                  icon={X}
                  label={`Remove ${name}`}
                  onClick={() =>
                    changeRoom(id, { markers: markers.length > 1 ? markers.toSpliced(index, 1) : undefined })
                  }
                />
              </li>
            );
          })}
        </ul>
      )}
      <div className="row">
        <Menu
          icon={MapPin}
          label="Add marker"
          items={tags.map((tag) => ({
            label: titled(tag),
            choose: () => changeRoom(id, { markers: [...markers, tag] }),
          }))}
        />
        <Menu
          icon={Link2}
          label="Link to"
          disabled={unlinked.length === 0}
          items={unlinked.map((other) => ({ label: other.id, choose: () => linkRooms(id, other.id) }))}
        />
      </div>
    </Section>
  );
}

/** The tags of the modules that rooms are built from, and the themes of the kit's props. */
function listThemes(
  { modules }: Kit,
  placements: readonly { readonly module: string; readonly room?: string }[],
  markerTags: readonly string[],
): string[] {
  const inRooms = new Set(placements.flatMap(({ module, room }) => (room === undefined ? [] : module)));
  const isFloor = ({ name, tags }: Module): boolean => inRooms.has(name) || tags.includes("cover");
  const ofFloors = modules.filter(isFloor).flatMap(themesOf);
  const themes = [...ofFloors, ...modules.flatMap(({ prop }) => prop?.theme ?? [])];
  return [...new Set(themes)].filter((tag) => !markerTags.includes(tag));
}

export function LinkFields({
  index,
  graph,
}: {
  readonly index: number;
  readonly graph: RoomGraph;
}): ReactNode {
  const { from, to, kind, width = 1, choke, key } = graph.links[index];
  const fields: Parameter[] = [
    {
      label: "Kind",
      value: kind ?? "",
      choices: [["Whatever fits", ""], ...choicesOf(LINK_KINDS, titled)],
      set: (value: string) => changeLink(index, { kind: (value || undefined) as LinkSpec["kind"] }),
    },
    {
      label: "Width",
      hint: "In cells",
      value: String(width),
      choices: choicesOf(LINK_WIDTHS),
      set: (value: string) => changeLink(index, { width: value === "1" ? undefined : Number(value) }),
    },
    {
      label: "Choke",
      value: Boolean(choke),
      set: (value: boolean) => changeLink(index, { choke: value || undefined }),
    },
    { label: "Locked", value: key !== undefined, set: (value: boolean) => lockLink(index, value) },
  ];
  if (key !== undefined)
    fields.push({
      label: "Key in",
      value: key,
      choices: choicesOf(graph.rooms.map(({ id }) => id)),
      set: (value: string) => changeLink(index, { key: value }),
    });
  return (
    <Section
      title={`${from} – ${to}`}
      aside={
        <Button
          look="icon"
          icon={Trash2}
          label="Remove the link"
          shortcut="Delete"
          onClick={removeSelected}
        />
      }
    >
      <Parameters of={fields} />
    </Section>
  );
}
