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
import type { ReactNode } from "react";
import type { Marker } from "../../index.ts";
import { formatCell } from "../../tools/index.ts";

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

/** The sign on a marker that cannot be dragged. It gives the marker's name or team, or else a tag that has no icon. */
export function MarkerLabel({ marker: { tag, name, team, cell } }: { readonly marker: Marker }): ReactNode {
  const Icon = iconOfTag(tag);
  const text = name ?? team ?? (ICONS.has(tag) ? undefined : tag);
  return (
    <span
      className={`sign marker ${isStartTag(tag) ? "start" : tag === "objective" ? "goal" : ""}`}
      role="img"
      aria-label={`${tag}${name ? ` ${name}` : ""} at ${formatCell(cell)}`}
    >
      <Icon aria-hidden />
      {text && <span>{text}</span>}
    </span>
  );
}
