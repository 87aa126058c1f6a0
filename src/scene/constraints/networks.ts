import { z } from "zod";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { INSIDE } from "../../kit/kit.ts";
import { deriveWalkability } from "../../navigation/walkability.ts";
import { connect } from "../../solver/propagators/connect.ts";
import { type LinkKind, Network } from "../../solver/propagators/network.ts";
import { forbidLoops } from "../../solver/propagators/no-loops.ts";
import { Relation } from "../../solver/propagators/relation.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Joint } from "../../topology/level-topology.ts";
import { cellBeyond } from "../../topology/level-topology.ts";
import { offsetCell } from "../../topology/offsets.ts";
import { FACE_STEPS } from "../../topology/space.ts";
import { edgesAlong } from "../../topology/topology.ts";
import type { JoinedFloors } from "../clause.ts";
import { type ConstraintContext, expectTopology } from "../context.ts";
import { expectSocket, select, selectorFields } from "../selector.ts";
import { type FloorCover, findFloorCover } from "./floor-cover.ts";
import { defineConstraint } from "./kind.ts";

const networkFields = {
  ...selectorFields,
  over: z
    .union([z.enum(["floor", "touch"]), z.strictObject({ sockets: z.array(z.string()).min(1) })])
    .optional()
    .describe(
      'What links two cells: "floor" to walk on (the default), the "touch" of two selected modules, or certain sockets',
    ),
};
type NetworkSpec = z.infer<z.ZodObject<typeof networkFields>>;

export const connected = defineConstraint(
  z
    .strictObject({ type: z.literal("connected"), ...networkFields })
    .describe("The selected modules, or the whole network, hang together"),
  async (spec, context) => {
    const { subject, joinedFloors, ...graph } = await buildNetwork(spec, context, false);
    return { description: `${subject} is connected`, constraints: [connect(graph)], joinedFloors };
  },
);

export const loops = defineConstraint(
  z
    .strictObject({ type: z.literal("loops"), ...networkFields })
    .describe("Connected, and no single link is the only way: no dead ends"),
  async (spec, context) => {
    const { subject, joinedFloors, ...graph } = await buildNetwork(spec, context, false);
    return {
      description: `${subject} is connected by loops`,
      constraints: [connect({ ...graph, loops: true })],
      joinedFloors,
    };
  },
);

export const noLoops = defineConstraint(
  z
    .strictObject({ type: z.literal("no-loops"), ...networkFields })
    .describe("The selected modules, or the whole network, form no ring"),
  async (spec, context) => {
    const { subject, network } = await buildNetwork(spec, context, true);
    return { description: `${subject} has no loops`, constraints: [forbidLoops(network)] };
  },
);

/**
 * How variants form a network. A variant has a node for each separate piece of it, such as a bridge and the floor
 * under it; a node's layer is its index among those.
 */
interface LinkModel {
  readonly name: string;
  /** The labels of the edges that links run along. Of a label and its reverse, only one is listed. */
  readonly labels: readonly number[];
  /** The storeys that a link may climb. */
  readonly rises: readonly number[];
  /** For a network over the floor: each variant's floors, and what can cover them. */
  readonly cover?: FloorCover;
  nodeCount(variant: number): number;
  links(from: number, fromLayer: number, label: number, rise: number, to: number, toLayer: number): boolean;
}

/** With `membersOnly`, modules that are not selected are no part of the network. */
async function buildNetwork(
  spec: NetworkSpec,
  context: ConstraintContext,
  membersOnly: boolean,
): Promise<{ network: Network; members: VariantTest[]; subject: string; joinedFloors?: JoinedFloors }> {
  const { compiled, grid, topology, rules } = context;
  const selection =
    (spec.module ?? spec.tag) === undefined && spec.over !== "touch" ? undefined : select(spec, compiled);
  const model = await createLinkModel(spec, context, selection?.covers);
  const nodes = compiled.variants.map((_, variant) =>
    membersOnly && selection?.covers(variant) === false ? 0 : model.nodeCount(variant),
  );
  const layers = [...Array(nodes.reduce((most, count) => Math.max(most, count), 1)).keys()];

  const ways = model.labels.flatMap((label) =>
    model.rises.flatMap((rise) =>
      layers.flatMap((fromLayer) =>
        layers.flatMap((toLayer): LinkKind[] => {
          const fit = (from: number, to: number): boolean => rise !== 0 || rules.allows(from, label, to);
          const linked = new Relation(
            nodes.length,
            (from, to) =>
              fromLayer < nodes[from] &&
              toLayer < nodes[to] &&
              fit(from, to) &&
              model.links(from, fromLayer, label, rise, to, toLayer),
          );
          if (linked.isEmpty) return [];
          const unlinked = new Relation(nodes.length, (from, to) => fit(from, to) && !linked.holds(from, to));
          const climb = (cell: number): number => {
            if (topology.kind === "box")
              return offsetCell(grid, cell, [FACE_STEPS[label][0], rise, FACE_STEPS[label][2]]);
            const beside = cellBeyond(topology, cell, label);
            return beside < 0 ? -1 : offsetCell(grid, beside, [0, rise, 0]);
          };
          const targets = rise === 0 ? edgesAlong(topology, label) : [climb];
          return targets.map((target) => ({ fromLayer, toLayer, linked, unlinked, target }));
        }),
      ),
    ),
  );
  const { cover } = model;
  // A selected module counts as connected when its main floor (layer 0) is.
  const members = layers.map(
    (layer): VariantTest =>
      (variant) =>
        selection
          ? layer === 0 && selection.anchors(variant)
          : layer < nodes[variant] && !cover?.isTop(variant, layer),
  );
  // The navmesh ends at the level's edge, so it cannot show a way that wraps round.
  const joinedFloors: JoinedFloors | undefined =
    cover && !grid.wrap.includes(true)
      ? {
          isSelection: selection !== undefined,
          floorsOf: (variant) => cover.floors[variant].filter((_, layer) => members[layer]?.(variant)),
        }
      : undefined;
  return {
    network: new Network(grid.cellCount, layers.length, ways, membersOnly ? undefined : cover?.blockers),
    members,
    joinedFloors,
    subject: selection ? `every ${selection.description}` : model.name,
  };
}

async function createLinkModel(
  { over = "floor" }: NetworkSpec,
  context: ConstraintContext,
  selected?: VariantTest,
): Promise<LinkModel> {
  const { compiled, grid, topology } = context;
  if (over === "floor") {
    expectTopology(
      context,
      ["box", "hex"],
      "A network over the floor",
      'Set "over" to "touch" or to some sockets.',
    );
    const { floors, joins } = await deriveWalkability(compiled);
    return {
      name: "the floor",
      labels: cellShapeOf(compiled.kit).sides.filter((side) => side % 2 === 0),
      rises: grid.size[1] > 1 ? [0, 1, -1] : [0],
      cover: findFloorCover(context, floors),
      nodeCount: (variant) => floors[variant].length,
      links: (from, fromLayer, face, rise, to, toLayer) =>
        joins(floors[from][fromLayer], face, rise, floors[to][toLayer]),
    };
  }
  const flat = { labels: [...topology.labels.keys()].filter((label) => label % 2 === 0), rises: [0] };
  if (over === "touch")
    return { ...flat, name: "", nodeCount: (variant) => Number(selected?.(variant)), links: () => true };

  expectTopology(context, ["box", "hex", "surface"], "A network over sockets", 'Set "over" to "touch".');
  for (const socket of over.sockets) expectSocket(socket, compiled.kit);
  const isListed = (socket: string): boolean => over.sockets.includes(socket);
  const carriers = new Set(
    compiled.variants.flatMap(({ module, sockets }) => (sockets.some(isListed) ? [module] : [])),
  );
  // The network runs on through the inside of a module of several cells.
  const carries = compiled.variants.map(({ module, sockets }) =>
    sockets.map((socket) => isListed(socket) || (socket === INSIDE && carriers.has(module))),
  );
  return {
    ...flat,
    name: `the network of ${over.sockets.map((socket) => JSON.stringify(socket)).join(" and ")}`,
    nodeCount: (variant) => Number(carries[variant].includes(true)),
    links: (from, _fromLayer, label, _rise, to) => {
      const [own, other] = topology.labels[label] as Joint;
      return carries[from][own] && carries[to][other];
    },
  };
}
