import { Vector3 } from "three";
import type { Module } from "../kit/kit.ts";
import { locateMarkers } from "../level/marker-positions.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level, Placement } from "../level/placements.ts";
import { positionOf } from "../level/poses.ts";
import { findNodes, markerOfModule, markerOfNode, namesModel } from "./inner-markers.ts";
import { findOwnMarkers } from "./markers.ts";
import { baseOf, withoutNodes } from "./module-base.ts";
import type { PlacedMarker } from "./placed-marker.ts";

/** What a game shows its own object for. */
export interface SwapRule {
  readonly word: string;
  /** Nothing stays of a module that it names. */
  readonly whole: boolean;
}

/** One thing that a rule names. The game's object goes where its marker is. */
export interface Swap {
  readonly rule: SwapRule;
  readonly marker: PlacedMarker;
  /** What it takes out of the picture: nodes of its module by their index, or the module itself. */
  readonly takes: readonly (number | "module")[];
}

/** In agent heights: a surface that is higher than this in its cell is the top of something, and no floor. */
const MAX_FLOOR = 0.5;

/** Works out what rules take out of a level's picture, and where the game's objects go. */
export class Swapper {
  readonly #level: Level;
  readonly #rules: readonly SwapRule[];
  /** Placements that lose the same share what remains, and so its geometry. */
  readonly #remains = new Map<string, Module | undefined>();
  readonly #floors = new Map<Module, number | undefined>();

  constructor(level: Level, rules: readonly SwapRule[]) {
    this.#level = level;
    this.#rules = rules;
  }

  /** The swaps on one placement, and what is left of its module. `hidden` nodes go too, with nothing in their place. */
  apply(shown: Shown, hidden: readonly number[] = []): { swaps: Swap[]; remains: Module | undefined } {
    const { module } = shown;
    const { kit } = this.#level;
    const swaps: Swap[] = [];
    const taken = new Set<number | "module">(hidden);
    for (const rule of this.#rules) {
      // The first rule to name something gets it.
      const found = this.#find(shown, rule).filter(({ takes }) => !takes.some((each) => taken.has(each)));
      for (const each of found.flatMap(({ takes }) => takes)) taken.add(each);
      swaps.push(...found);
    }
    if (taken.size === 0) return { swaps, remains: module };
    const nodes = [...taken].filter((each) => each !== "module");
    if (!taken.has("module"))
      return { swaps, remains: this.#once(module, `${nodes}`, () => withoutNodes(kit, module, nodes)) };

    const ofModule = swaps.filter(({ takes }) => takes.includes("module"));
    if (module.pass || ofModule[0].rule.whole) return { swaps, remains: undefined };
    const floor = this.#floorOf(shown);
    const top = floor === undefined ? -Infinity : floor + kit.agent.climb / 2;
    const remains = this.#once(module, "base", () => baseOf(kit, module, top));
    for (const { marker } of remains ? ofModule : [])
      marker.position.add(new Vector3(0, floor, 0).applyQuaternion(marker.quaternion));
    return { swaps, remains };
  }

  #find(shown: Shown, rule: SwapRule): Swap[] {
    const { module } = shown;
    const level = this.#level;
    const markers = findOwnMarkers(level, shown, rule.word);
    if (markers.length === 0 && namesModel(rule.word, module.name))
      return [
        { rule, marker: markerOfModule(level, shown, [module.name, ...module.tags]), takes: ["module"] },
      ];

    const own = markers.map((marker): Swap => {
      const tags = marker.tags.filter(
        (tag) => module.tags.includes(tag) && `${rule.word}:`.startsWith(`${tag}:`),
      );
      if (tags.length === 0) return { rule, marker, takes: [] };
      const nodes = rule.whole ? [] : findNodes(module, tags[0]);
      const { position, quaternion } =
        nodes.length > 0 ? markerOfNode(level, shown, nodes[0]) : markerOfModule(level, shown, tags);
      return {
        rule,
        marker: { ...marker, position, quaternion },
        takes: nodes.length > 0 ? nodes : ["module"],
      };
    });
    const inner = module.tags.includes(rule.word) ? [] : findNodes(module, rule.word);
    return [
      ...own,
      ...inner.map((node) => ({ rule, marker: markerOfNode(level, shown, node), takes: [node] })),
    ];
  }

  /** Above the module's origin, in metres. */
  #floorOf({ module, placement }: Shown): number | undefined {
    if (!this.#floors.has(module)) {
      const level = { ...this.#level, topology: undefined };
      const marked: Placement = { ...placement, markers: [{ tag: "floor" }] };
      const height = locateMarkers(level, marked)[0].position[1] - positionOf(level, placement)[1];
      this.#floors.set(module, height <= MAX_FLOOR * level.kit.agent.height ? height : undefined);
    }
    return this.#floors.get(module);
  }

  #once({ pass, name }: Module, change: string, make: () => Module | undefined): Module | undefined {
    const key = JSON.stringify([pass, name, change]);
    if (!this.#remains.has(key)) this.#remains.set(key, make());
    return this.#remains.get(key);
  }
}
