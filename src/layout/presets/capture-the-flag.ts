import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { capitalised } from "../../util/wording.ts";
import type { LayoutContext } from "../context.ts";
import type { GraphDraft } from "../graph/draft.ts";
import { DraftBuilder } from "./draft-builder.ts";
import { dressOf, sidesBetween, TEAMS, upstairs, usualSide, within } from "./shared.ts";

/** The chance that a flank has a raised yard half way along, and that a flank is also linked to its court. */
const TERRACE_CHANCE = 0.7;
const CROSS_LINK_CHANCE = 0.6;
const WIDE_LANE_CHANCE = 0.6;

/** A base at each end, with the flag in it and the spawn beside it. One lane runs through the middle, and two round it. */
export function draftCaptureTheFlag(context: LayoutContext, random: Random): GraphDraft {
  const { space, symmetry = "half-turn" } = context;
  const isAlongX = symmetry === "half-turn" ? space.width >= space.depth : symmetry === "mirror-x";
  const at = (along: number, across: number): Vec2 => (isAlongX ? [along, across] : [across, along]);
  const side = Math.max(2, usualSide(context));
  const draft = new DraftBuilder(symmetry, [space.width, space.depth]);
  const addTeamRooms = (
    name: string,
    near: Vec2,
    min: number,
    max: number,
    zone: string,
    tag?: string,
  ): string[] =>
    draft.addRooms(near, (turn) => ({
      id: `${TEAMS[turn]}-${name}`,
      size: sidesBetween(min, max),
      team: TEAMS[turn],
      ...(tag && {
        markers: [{ tag, name: capitalised(TEAMS[turn]) + (tag === "objective" ? " flag" : "") }],
      }),
      ...dressOf(context, zone, turn),
    }));

  const flip = random.below(2);
  const across = (share: number): number => (flip ? 1 - share : share);
  const [base] = addTeamRooms(
    "base",
    at(within(random, 0.08, 0.14), across(within(random, 0.52, 0.64))),
    side,
    side + 1,
    "objective",
    "objective",
  );
  const [spawn] = addTeamRooms(
    "spawn",
    at(within(random, 0.06, 0.12), across(within(random, 0.1, 0.22))),
    side,
    side + 1,
    "spawn",
    "spawn",
  );
  const [court] = addTeamRooms(
    "court",
    at(within(random, 0.28, 0.33), across(within(random, 0.34, 0.66))),
    2,
    side + 1,
    "plaza",
  );
  const [near] = addTeamRooms(
    "left",
    at(within(random, 0.24, 0.34), across(within(random, 0.08, 0.16))),
    2,
    side,
    "plaza",
  );
  const [far] = addTeamRooms(
    "right",
    at(within(random, 0.2, 0.32), across(within(random, 0.84, 0.92))),
    2,
    side,
    "plaza",
  );
  const [middle] = draft.addRooms([0.5, 0.5], () => ({
    id: "middle",
    size: sidesBetween(side, side + 2),
    ...dressOf(context, "middle"),
  }));
  for (const [from, to] of [
    [base, spawn],
    [base, court],
    [base, far],
    [spawn, near],
    [court, middle],
  ])
    draft.addLinks({ from, to, prefersWide: random.next() < WIDE_LANE_CHANCE });

  let yards = 0;
  for (const [flank, share] of symmetry === "half-turn"
    ? [[near, 0.1] as const]
    : ([
        [near, 0.1],
        [far, 0.9],
      ] as const)) {
    const storey = random.next() < TERRACE_CHANCE ? upstairs(context) : undefined;
    const [yard] = draft.addRooms(
      at(symmetry === "half-turn" ? within(random, 0.48, 0.56) : 0.5, across(share)),
      () => ({
        id: `yard-${++yards}`,
        size: sidesBetween(2, side + 1),
        storey,
        ...dressOf(context, storey === undefined ? "plaza" : "terrace"),
      }),
    );
    draft.addLinks({ from: flank, to: yard, prefersWide: storey === undefined });
    if (random.next() < CROSS_LINK_CHANCE) draft.addLinks({ from: yard, to: middle, isOptional: true });
    draft.addLinks({ from: yard, to: draft.imageOf(symmetry === "half-turn" ? far : flank) });
  }
  for (const from of [near, far])
    if (random.next() < CROSS_LINK_CHANCE) draft.addLinks({ from, to: court, isOptional: true });
  return draft.build();
}
