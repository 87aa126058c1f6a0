import { STREET_TAGS } from "../../../kit/buildings/building-set.ts";
import type { LinkSpec, RoomSpec } from "../../../level/room-graph.ts";
import { STREAMS, sceneSeed } from "../../../scene/seed.ts";
import { Random } from "../../../solver/random.ts";
import { least } from "../../../util/lists.ts";
import { withoutUndefined } from "../../../util/objects.ts";
import type { LayoutContext } from "../../context.ts";
import type { GraphDraft } from "../../graph/draft.ts";
import type { Setback } from "../../setback.ts";
import { dressOf } from "../shared.ts";
import { flightHeight } from "./heights.ts";
import { MapSketch, type SketchLink, type SketchRoom } from "./map-sketch.ts";
import { sketchMap } from "./sketch-map.ts";
import { drawStyle, type MapStyle } from "./style.ts";

/** In metres: the side of the square that a map is drawn in, and the most that its floors differ in height. */
export const BOMB_EXTENT = { side: 160, height: 10 };

/** For each zone of `layout.dress`, the tags that it is built from unless the scene names others, if the kit has them. */
const USUAL_DRESS = {
  lane: ["street"],
  plaza: ["square"],
  middle: ["market"],
  house: ["indoors"],
  objective: ["site-a", "site-b"],
  spawn: ["attackers", "defenders"],
};
const CHANCE = { ramp: 0.75, tunnel: 0.25, paved: 0.5 };
const TRIES_PER_STYLE = 200;

/** A map for attackers and defenders, with an exact place for every room and a line for every link. */
export function draftBomb(context: LayoutContext, tries: number, random: Random): GraphDraft | Setback {
  const { facts, floorStoreys } = context.space;
  const storeys =
    facts.rise === 0
      ? 1
      : floorStoreys.filter((storey) => (storey - floorStoreys[0]) % facts.rise === 0).length;
  // The first tries keep to one style. Otherwise the style that is easiest to draw would mostly come first.
  const styles =
    tries < TRIES_PER_STYLE ? new Random(sceneSeed(context.scene.settings), STREAMS.mapStyle) : random;
  const sketch = new MapSketch(context.space, drawStyle(styles));
  const failure = sketchMap(sketch, storeys, random);
  if (failure)
    return {
      cause: `the bomb map failed because ${failure}`,
      advice: `It needs a level of about ${BOMB_EXTENT.side} m a side. Make the level larger, or leave "size" out.`,
    };

  const lowest = least([
    ...sketch.rooms.map(({ height }) => height),
    ...sketch.links.flatMap(({ crossing }) => crossing ?? []),
  ]);
  const bottom = floorStoreys[0] * facts.compiled.kit.cellSize[1];
  const heightOf = ({ height }: SketchRoom): number =>
    Number((bottom + (height - lowest) * flightHeight(sketch)).toPrecision(4));
  return {
    rooms: sketch.rooms.map((room) => toRoomSpec(room, heightOf(room), sketch.style, context, random)),
    links: sketch.links.map((link) => toLinkSpec(link, sketch, context, random)),
  };
}

function themeOf(context: LayoutContext, zone: keyof typeof USUAL_DRESS, index = 0): RoomSpec["theme"] {
  const usual = USUAL_DRESS[zone][index];
  return dressOf(context, zone, index).theme ?? (context.space.facts.hasTag(usual) ? usual : undefined);
}

function toRoomSpec(
  { id, zone, at, size }: SketchRoom,
  height: number,
  style: MapStyle,
  context: LayoutContext,
  random: Random,
): RoomSpec {
  const isSite = id.endsWith("-site");
  const isPlain = zone === "site" ? !isSite : random.next() < style.plain / 2;
  const shape = isPlain ? undefined : !isSite && random.next() < style.rounded ? "rounded" : "irregular";
  const room = withoutUndefined({ id, at, size, height, shape } satisfies RoomSpec);
  switch (zone) {
    case "site": {
      const theme = themeOf(context, "objective", Number(id.startsWith("b")));
      const markers = isSite ? [{ tag: "objective", name: id[0].toUpperCase() }] : undefined;
      return withoutUndefined({ ...room, theme, markers });
    }
    case "spawn":
      return withoutUndefined({
        ...room,
        theme: themeOf(context, "spawn", Number(id === "defenders")),
        team: id,
        markers: ["spawn"],
      });
    case "corner":
    case "plaza":
      return withoutUndefined({
        ...room,
        theme: themeOf(context, zone === "plaza" && random.next() < CHANCE.paved ? "plaza" : "lane"),
      });
    default:
      return withoutUndefined({ ...room, theme: themeOf(context, zone) });
  }
}

function toLinkSpec(link: SketchLink, sketch: MapSketch, context: LayoutContext, random: Random): LinkSpec {
  const { from, to, width, via, crossing } = link;
  const isSteady = from.height === to.height && crossing === undefined;
  const isTunnel =
    isSteady &&
    width <= 2 &&
    ([from, to].some(({ zone }) => zone === "house") || random.next() < CHANCE.tunnel) &&
    context.space.facts.hasTag(STREET_TAGS.indoors) &&
    link.stations.length > 1 &&
    !sketch.links.some(
      (other) =>
        other.crossing !== undefined &&
        [...other.trace.columns].some((column) => link.trace.columns.has(column)),
    );
  const climb =
    from.height !== to.height && crossing === undefined && random.next() < CHANCE.ramp ? "ramp" : undefined;
  const kind = link.kind ?? (isTunnel ? "tunnel" : climb);
  const isInSite = from.district === to.district && from.zone === "site" && to.zone === "site";
  const theme = isInSite
    ? themeOf(context, "objective", Number(from.id.startsWith("b")))
    : themeOf(context, kind === "tunnel" ? "house" : "lane");
  return withoutUndefined({
    from: from.id,
    to: to.id,
    kind,
    width,
    via,
    shape: link.kind || random.next() < sketch.style.plain ? undefined : "irregular",
    theme,
  });
}
