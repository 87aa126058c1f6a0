import { LANDMARK_TAGS } from "../level/landmarks.ts";
import type { Placement } from "../level/placements.ts";
import { deriveWalkability } from "../navigation/walkability.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { ownMarkerTags } from "../scene/rooms/marker-tags.ts";
import { hasOwnGraph } from "../scene/rooms/own-graph.ts";
import type { Domains } from "../solver/constraint.ts";
import { collectGoals, withDeclaredCounts } from "./collect-goals.ts";
import type { LayoutContext } from "./context.ts";
import { findGivenFloor } from "./given-floor.ts";
import { factsOf, type KitFacts } from "./kit/kit-facts.ts";
import { LayoutSpace } from "./space.ts";

/** The layout works on box cells, if the scene asks for anything that needs one. */
export function hasLayout({ requirements, topology, settings, stated }: CompiledScene): boolean {
  return topology.kind === "box" && (requirements.length + stated.size > 0 || hasOwnGraph(settings));
}

/** The floors that the layout works with are those that can be walked to from its first kind of marker. */
export async function factsFor(scene: CompiledScene): Promise<KitFacts> {
  const [firstTag] = collectGoals(scene).markers.keys();
  return factsOf(scene.compiled, await deriveWalkability(scene.compiled, firstTag));
}

/** `domains` are what the scene's constraints leave of each cell. */
export async function createSpace(
  scene: CompiledScene,
  domains: Domains,
  keepsMargin: boolean,
): Promise<LayoutSpace> {
  return new LayoutSpace(
    await factsFor(scene),
    scene.grid,
    domains,
    keepsMargin || collectGoals(scene).margin,
  );
}

/** `earlier` are the placements of a level with the same graph, if there is one. */
export function createLayoutContext(
  scene: CompiledScene,
  space: LayoutSpace,
  earlier: readonly Placement[],
): LayoutContext {
  const goals = withDeclaredCounts(collectGoals(scene), scene);
  const { constraints = [] } = scene.settings;
  const markerTags = [...new Set([...goals.tags(), ...ownMarkerTags(scene.settings)])];
  const given = findGivenFloor(scene, space, markerTags, earlier);
  // A scene that counts a landmark which the layout does not place leaves that to the solver.
  const isCounted = (tag: string): boolean =>
    (LANDMARK_TAGS as readonly string[]).includes(tag) &&
    !goals.tags().includes(tag) &&
    constraints.some((spec) => spec.type === "count" && spec.min && [spec.tag].flat().includes(tag));
  const reservedTags = markerTags.filter((tag) => !isCounted(tag));
  return {
    scene,
    goals,
    space,
    given,
    reservedTags,
    symmetry: constraints.find((spec) => spec.type === "symmetry")?.kind,
  };
}
