import { withErrorContextSync } from "../../errors/context.ts";
import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Kit } from "../../kit/kit.ts";
import type { LinkSpec, RoomGraph, RoomSpec } from "../../level/room-graph.ts";
import { expectModule, expectTag } from "../selector.ts";
import { roomGraphSchema } from "./graph-schema.ts";

/** Throws an `InputError` for a graph that contradicts itself, or names what it or the kit lacks. */
export function checkRoomGraph(graph: RoomGraph, kit: Kit): void {
  const issue = roomGraphSchema.safeParse(graph).error?.issues[0];
  if (issue) throw new InputError(`${["roomGraph", ...issue.path].join(".")}: ${issue.message}.`);
  const ids = new Set<string>();
  const expectRoom = (id: string | undefined): void => {
    if (id !== undefined && !ids.has(id))
      throw new InputError(`There is no room ${JSON.stringify(id)}.${didYouMean(id, ids)}`);
  };
  for (const { id } of graph.rooms) {
    if (ids.has(id)) throw new InputError(`roomGraph: Two rooms are called ${JSON.stringify(id)}.`);
    ids.add(id);
  }
  if (
    graph.symmetry &&
    [...graph.rooms, ...graph.links].some((own) => own.shape || ("via" in own && own.via))
  )
    throw new InputError('roomGraph: A graph with a "symmetry" takes no "shape" and no "via".');
  for (const [index, room] of graph.rooms.entries()) {
    withErrorContextSync(`roomGraph.rooms[${index}]`, () => {
      expectRoom(room.imageOf);
      checkRoom(room, kit);
    });
  }
  for (const [index, link] of graph.links.entries()) {
    withErrorContextSync(`roomGraph.links[${index}]`, () => {
      for (const id of [link.from, link.to, link.key]) expectRoom(id);
      checkLink(link, kit);
    });
  }
}

function checkRoom({ size, shape, storey, height, at, near, module, theme = [] }: RoomSpec, kit: Kit): void {
  const expectOne = (first: string, a: unknown, second: string, b: unknown): void => {
    if (a !== undefined && b !== undefined) throw new InputError(`Give "${first}" or "${second}", not both.`);
  };
  expectOne("storey", storey, "height", height);
  expectOne("at", at, "near", near);
  expectOne("size", size, "module", module);
  expectOne("shape", shape, "module", module);
  if (size && "min" in size && size.min.some((least, axis) => least > size.max[axis]))
    throw new InputError('The size\'s "min" is more than its "max".');
  if (module !== undefined) expectModule(module, kit);
  const ofProps = new Set(kit.modules.map(({ prop }) => prop?.theme));
  for (const tag of [theme].flat()) if (!ofProps.has(tag)) expectTag(tag, kit);
}

function checkLink({ from, to, kind, via, length, choke, gate, key, theme = [] }: LinkSpec, kit: Kit): void {
  if (from === to) throw new InputError(`It leads from ${JSON.stringify(from)} to the same room.`);
  if (length !== undefined && (kind === "doorway" || kind === "open"))
    throw new InputError(
      `Its rooms lie side by side, since it is of the kind "${kind}". Remove its "length".`,
    );
  if (kind === "open" && (choke || key !== undefined))
    throw new InputError('An open side cannot be a choke or be locked. Make it a "doorway".');
  if (via && (length !== undefined || choke || key !== undefined))
    throw new InputError('"via" says how it runs, so it takes no "length", "choke" or "key".');
  if (gate !== undefined && !choke)
    throw new InputError('"gate" is the tag of a choke, so it needs "choke".');
  if (typeof length === "object" && Number(length.min) > Number(length.max))
    throw new InputError('The length\'s "min" is more than its "max".');
  for (const tag of [theme].flat()) expectTag(tag, kit);
}

export function describeLink({ from, to }: LinkSpec): string {
  return `the link from ${JSON.stringify(from)} to ${JSON.stringify(to)}`;
}

export function describeRoom({ id }: RoomSpec): string {
  return `the room ${JSON.stringify(id)}`;
}
