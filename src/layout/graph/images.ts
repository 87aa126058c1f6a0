import { InputError } from "../../errors/input-error.ts";
import type { LinkSpec, PlanSymmetry, RoomGraph, RoomSpec, Vec2 } from "../../level/room-graph.ts";
import { describeLink, describeRoom } from "../../scene/rooms/check-graph.ts";
import { symmetryOrder } from "./symmetry.ts";

/** For each room and each link, the index of what the symmetry turns it into. */
export interface Images {
  readonly rooms: readonly number[];
  readonly links: readonly number[];
}

/** What decides the cells that a room or link takes, and so must be the same for its images. */
const ROOM_SHAPE = ["size", "storey", "height"] as const;
const LINK_SHAPE = ["kind", "width", "length", "choke"] as const;

/** Closes each chain of `imageOf` to a cycle. A room that is in none lies on the axis or at the centre. */
export function findImages({ rooms, links, symmetry }: RoomGraph): Images {
  const order = symmetryOrder(symmetry);
  const indexOf = new Map(rooms.map(({ id }, index) => [id, index]));
  const ofRooms = [...rooms.keys()];
  for (const [index, { imageOf }] of rooms.entries())
    if (imageOf !== undefined) ofRooms[Number(indexOf.get(imageOf))] = index;
  const unreached = new Set(rooms);
  for (const [first, room] of rooms.entries()) {
    if (room.imageOf !== undefined) continue;
    const chain = [first];
    for (const index of chain) if (ofRooms[index] !== index) chain.push(ofRooms[index]);
    if (chain.length !== 1 && chain.length !== order)
      refuse(`${describeRoom(room)} needs ${order - 1} images or none, and it has ${chain.length - 1}`);
    ofRooms[chain[chain.length - 1]] = first;
    for (const index of chain) unreached.delete(rooms[index]);
  }
  for (const room of unreached)
    refuse(`${describeRoom(room)} cannot be an image: each room has one, and the first of them no "imageOf"`);

  const taken = new Set<number>();
  const ofLinks = links.map((link, own) => {
    const ends = [link.from, link.to].map((id) => rooms[ofRooms[Number(indexOf.get(id))]].id);
    const others = [...links.keys()].filter(
      (index) => !taken.has(index) && ends.includes(links[index].from) && ends.includes(links[index].to),
    );
    const image =
      others.find((index) => index !== own) ??
      others.at(0) ??
      refuse(`${describeLink(link)} becomes ${describeLink({ from: ends[0], to: ends[1] })}, which it lacks`);
    taken.add(image);
    return image;
  });
  return { rooms: ofRooms, links: ofLinks };
}

/**
 * A designer's graph in which each room and link has the shape that one of its images states. `implied` is the symmetry
 * of the scene's constraint.
 */
export function completeImages(stated: RoomGraph, implied: PlanSymmetry | undefined): RoomGraph {
  const imageRoom = stated.rooms.find(({ imageOf }) => imageOf !== undefined);
  const symmetry = stated.symmetry ?? (imageRoom && implied);
  if (imageRoom && !symmetry)
    throw new InputError(`roomGraph: It needs a "symmetry", since ${describeRoom(imageRoom)} has "imageOf".`);
  if (!symmetry) return stated;

  const images = findImages({ ...stated, symmetry });
  const rooms = spread(stated.rooms, images.rooms, (room, image) => {
    if (room.module !== undefined)
      refuse(`${describeRoom(room)} cannot be one module, since it has an image`);
    const size = symmetry === "quarter-turn" ? turned(room.size) : room.size;
    return merged({ ...room, size }, image, ROOM_SHAPE, describeRoom);
  });
  const imageIds = new Map(rooms.map(({ id }, index) => [id, rooms[images.rooms[index]].id]));
  const links = spread(stated.links, images.links, (link, image) => {
    const pair = `${describeLink(link)} and ${describeLink(image)}`;
    if ((link.key === undefined) !== (image.key === undefined))
      refuse(`${pair} must both be locked, or neither`);
    const hasDirection = ({ kind, choke, key }: LinkSpec): boolean =>
      Boolean(kind === "drop" || choke || key);
    const isReversed = imageIds.get(link.from) !== image.from && hasDirection(link);
    if (isReversed && hasDirection(image))
      refuse(`${pair} must lead the same way. Swap "from" and "to" in one`);
    const aligned = isReversed ? { ...image, from: image.to, to: image.from } : image;
    return merged(link, aligned, LINK_SHAPE, describeLink);
  });
  return { ...stated, symmetry, rooms, links };
}

/** Hands each item's keys on to its image, until they have gone round the longest cycle. */
function spread<Item>(
  items: readonly Item[],
  images: readonly number[],
  handOn: (item: Item, image: Item) => Item,
): Item[] {
  const all = [...items];
  for (let round = 0; round < symmetryOrder("quarter-turn"); round++) {
    for (const [index, image] of images.entries())
      if (image !== index) all[image] = handOn(all[index], all[image]);
  }
  return all;
}

function merged<Item>(
  item: Item,
  image: Item,
  keys: readonly (keyof Item & string)[],
  describe: (item: Item) => string,
): Item {
  const own = { ...image };
  for (const key of keys.filter((key) => item[key] !== undefined)) {
    own[key] ??= item[key];
    if (JSON.stringify(own[key], ["min", "max"]) !== JSON.stringify(item[key], ["min", "max"]))
      refuse(`${describe(item)} and ${describe(image)} cannot differ in "${key}". State it for only one`);
  }
  return own;
}

function turned(size: RoomSpec["size"]): RoomSpec["size"] {
  const swapped = ([x, z]: Vec2): Vec2 => [z, x];
  return size && ("min" in size ? { min: swapped(size.min), max: swapped(size.max) } : swapped(size));
}

function refuse(reason: string): never {
  throw new InputError(`roomGraph: Under its symmetry, ${reason}.`);
}
