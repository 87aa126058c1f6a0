import {
  Brackets,
  Crosshair,
  DoorClosed,
  Flag,
  KeyRound,
  LogOut,
  type LucideIcon,
  MapPin,
} from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { Marker } from "../../index.ts";
import { formatCell } from "../../tools/index.ts";
import { teamColour } from "../colours.ts";
import { isMainTag, type NamedMarker } from "../scene/marker-names.ts";
import { titled } from "../wording.ts";
import { asHandle } from "./handles.ts";

const ICONS = new Map<string, LucideIcon>([
  ["spawn", Flag],
  ["entrance", Flag],
  ["objective", Crosshair],
  ["key", KeyRound],
  ["exit", LogOut],
  ["door", DoorClosed],
  ["choke", Brackets],
]);

export function iconOfTag(tag: string): LucideIcon {
  return ICONS.get(tag) ?? MapPin;
}

export function isStartTag(tag: string): boolean {
  return ICONS.get(tag) === Flag;
}

/** Gives a sign or a handle the colour of its marker's team, if it has one. */
export function teamStyle({ team }: Pick<Marker, "team">): CSSProperties | undefined {
  return team === undefined ? undefined : { background: teamColour(team), color: "var(--surface)" };
}

/** The sign on a marker that is no landmark. A marker whose icon says it all has no text. */
export function MarkerLabel({
  marker,
  mayDrag,
}: {
  readonly marker: NamedMarker;
  readonly mayDrag: boolean;
}): ReactNode {
  const { tag, name, team, cell, label } = marker;
  const Icon = iconOfTag(tag);
  const text = isMainTag(tag) || (name ?? team) ? label : ICONS.has(tag) ? undefined : titled(tag);
  return (
    <span
      className={`sign marker ${isStartTag(tag) ? "start" : tag === "objective" ? "goal" : ""}`}
      style={teamStyle(marker)}
      {...(mayDrag && asHandle({ marker: tag, cell }))}
      role="img"
      aria-label={`${tag}${name ? ` ${name}` : ""} at ${formatCell(cell)}`}
    >
      <Icon aria-hidden />
      {text && <span>{text}</span>}
    </span>
  );
}
