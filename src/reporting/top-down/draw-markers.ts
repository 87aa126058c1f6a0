import type { RgbaImage } from "../../io/images/image.ts";
import type { Colour } from "../../kit/geometry/surface-colour.ts";
import { centreOfCell } from "../../level/cells.ts";
import type { LandmarkTag } from "../../level/landmarks.ts";
import type { Marker } from "../../level/markers.ts";
import type { Level } from "../../level/placements.ts";
import { writeLabel } from "./lettering.ts";
import { brackets, diamond, disc, type Figure, type Point, paint } from "./paint.ts";
import { cellPixels, isOnStorey, penSize, toPicturePoint, type Viewport } from "./viewport.ts";

interface MarkStyle {
  readonly shape: "brackets" | "diamond" | "disc" | "dot";
  readonly colour: Colour;
}

/** Each landmark's shape and colour, in the order in which they are drawn. */
export const MARKS = {
  choke: { shape: "brackets", colour: 0xffc933 },
  door: { shape: "brackets", colour: 0xffc933 },
  objective: { shape: "diamond", colour: 0xf0433a },
  exit: { shape: "diamond", colour: 0xf0433a },
  key: { shape: "diamond", colour: 0xc77dff },
  spawn: { shape: "disc", colour: 0x2f8cff },
  entrance: { shape: "disc", colour: 0x2f8cff },
} as const satisfies Record<LandmarkTag, MarkStyle>;
const STYLES = new Map<string, MarkStyle>(Object.entries(MARKS));
/** For any other tag, such as "loot". */
const OTHER_MARK: MarkStyle = { shape: "dot", colour: 0x22c3d6 };

/** Teams and their routes take these in turn. */
export const TEAM_COLOURS: readonly Colour[] = [MARKS.spawn.colour, 0x1fc98b, 0xff7ac8, 0xff9640];
/** A team that is named after a colour gets that one. Attackers and defenders keep theirs from seed to seed. */
const COLOURS_BY_NAME = new Map<string | undefined, Colour>([
  ["red", 0xf0433a],
  ["blue", 0x2f8cff],
  ["green", 0x1fc98b],
  ["yellow", 0xffc933],
  ["defenders", TEAM_COLOURS[0]],
  ["attackers", TEAM_COLOURS[1]],
]);
export const OUTLINE_COLOUR: Colour = 0x14171f;
const RIM_COLOUR: Colour = 0xffffff;
/** With more markers than this, their marks are limited to `CROWDED_MARK_RADIUS`. */
const MAX_FULL_SIZE_MARKS = 32;

// In pen units.
const OUTLINE_WIDTH = 0.5;
const MARK_RADIUS = 5;
const BRACKET_THICKNESS = 1.2;
const LABEL_HEIGHT = 2.4;
// In cells.
const CROWDED_MARK_RADIUS = 0.25;
const BRACKET_RADIUS = 0.46;
const MAX_LABEL_WIDTH = 4;
// In a mark's radii. The outline and the rim are both measured from the mark's edge.
const SHAPE_RADII = { disc: 1, diamond: 1.3, dot: 0.6 };
const MARK_OUTLINE_WIDTH = 0.36;
const MARK_RIM_WIDTH = 0.25;

/** The colour of each marker that has a team. A spawn without one is a team of its own. */
export function colourTeams(markers: readonly Marker[]): Map<Marker, Colour> {
  const spawns = markers.filter(({ tag }) => tag === "spawn");
  const owned = markers.filter(({ tag, team }) => tag !== "spawn" && team !== undefined);
  const numbers = new Map<string | Marker, number>();
  return new Map(
    [...spawns, ...owned].map((marker) => {
      const team = marker.team ?? marker;
      const number = numbers.get(team) ?? numbers.size;
      numbers.set(team, number);
      return [marker, COLOURS_BY_NAME.get(marker.team) ?? TEAM_COLOURS[number % TEAM_COLOURS.length]];
    }),
  );
}

/** Under a mark stands its name, or its tag if its shape does not tell that. */
export function drawMarkers(
  image: RgbaImage,
  viewport: Viewport,
  level: Level,
  markers: readonly Marker[],
  storey?: number,
): void {
  const [pen, cell] = [penSize(image), cellPixels(viewport, level)];
  const teamColours = colourTeams(markers);
  const order = [...STYLES.keys()];
  const shown = markers
    .filter((marker) => isOnStorey(marker.cell, storey))
    .sort((a, b) => order.indexOf(a.tag) - order.indexOf(b.tag));
  const isCrowded = markers.length > MAX_FULL_SIZE_MARKS;
  const radius = Math.min(MARK_RADIUS * pen, isCrowded ? CROWDED_MARK_RADIUS * cell : Infinity);

  for (const marker of shown) {
    const { shape, colour } = STYLES.get(marker.tag) ?? OTHER_MARK;
    const centre = toPicturePoint(viewport, centreOfCell(level, marker.cell));
    if (shape === "brackets") {
      const size = Math.max(BRACKET_RADIUS * cell, radius);
      paintOutlined(image, brackets(centre, size, BRACKET_THICKNESS * pen), colour);
      continue;
    }
    const figure = (shape === "diamond" ? diamond : disc)(centre, SHAPE_RADII[shape] * radius);
    paint(image, figure, OUTLINE_COLOUR, MARK_OUTLINE_WIDTH * radius);
    paint(image, figure, RIM_COLOUR, MARK_RIM_WIDTH * radius);
    paint(image, figure, teamColours.get(marker) ?? colour);

    const label = shape === "dot" ? (marker.name ?? marker.tag) : marker.name;
    const below: Point = [
      centre[0],
      centre[1] + figure.extent[1] + MARK_OUTLINE_WIDTH * radius + LABEL_HEIGHT * pen,
    ];
    if (label !== undefined) writeLabel(image, label, below, LABEL_HEIGHT * pen, MAX_LABEL_WIDTH * cell);
  }
}

export function paintOutlined(image: RgbaImage, figure: Figure, colour: Colour): void {
  paint(image, figure, OUTLINE_COLOUR, OUTLINE_WIDTH * penSize(image));
  paint(image, figure, colour);
}
