import type { PlanSymmetry, Vec2 } from "../../level/room-graph.ts";
import type { DraftLink, DraftRoom, GraphDraft } from "../graph/draft.ts";
import { imageOfPoint, symmetryOrder } from "../graph/symmetry.ts";

/** In shares of the level: two points that are this near are the same. */
const SAME_POINT = 1e-6;

/** Collects a preset's rooms and links. Under a symmetry, it adds the images of each. */
export class DraftBuilder {
  readonly rooms: DraftRoom[] = [];
  readonly links: DraftLink[] = [];
  readonly #symmetry: PlanSymmetry | undefined;
  readonly #extent: Vec2;
  readonly #images = new Map<string, string>();

  /** `extent` is the level's width and depth. */
  constructor(symmetry: PlanSymmetry | undefined, extent: Vec2) {
    this.#symmetry = symmetry;
    this.#extent = extent;
  }

  /** Adds a room at `near` and at each image of that point. `describe` is told which image it is, from 0. */
  addRooms(near: Vec2, describe: (turn: number) => DraftRoom): string[] {
    const ids: string[] = [];
    for (let [turn, point] = [0, near]; turn < symmetryOrder(this.#symmetry); turn++) {
      if (turn > 0 && point.every((share, axis) => Math.abs(share - near[axis]) < SAME_POINT)) break;
      const room = describe(turn);
      this.rooms.push({
        ...room,
        ...(!room.at && { near: point }),
        ...(turn > 0 && { imageOf: ids[turn - 1] }),
      });
      ids.push(room.id);
      point = this.#imageOfShares(point);
    }
    for (const [turn, id] of ids.entries()) this.#images.set(id, ids[(turn + 1) % ids.length]);
    return ids;
  }

  #imageOfShares([x, z]: Vec2): Vec2 {
    const [width, depth] = this.#extent;
    const image = imageOfPoint(this.#symmetry, [x * width, z * depth], this.#extent);
    return [image[0] / width, image[1] / depth];
  }

  /** Returns the links that were new. */
  addLinks(link: DraftLink): DraftLink[] {
    const first = this.links.length;
    for (let own = link; !this.areLinked(own.from, own.to); ) {
      this.links.push(own);
      own = { ...own, from: this.imageOf(own.from), to: this.imageOf(own.to) };
    }
    return this.links.slice(first);
  }

  imageOf(id: string): string {
    return this.#images.get(id) ?? id;
  }

  areLinked(a: string, b: string): boolean {
    return this.links.some(({ from, to }) => (from === a && to === b) || (from === b && to === a));
  }

  build(): GraphDraft {
    return { ...(this.#symmetry && { symmetry: this.#symmetry }), rooms: this.rooms, links: this.links };
  }
}
