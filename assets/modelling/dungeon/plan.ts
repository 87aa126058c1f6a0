export type Side = "wall" | "open" | "doorway";

/** A cell from above. */
export interface Plan {
  /** In quarter turns from +z. */
  readonly sides: readonly Side[];
  /** The corners that have no pillar. Corner n lies between side n and the next. */
  readonly free: readonly number[];
}

export const QUARTERS = [0, 1, 2, 3];

const SIDE_OF: Readonly<Record<string, Side>> = { w: "wall", o: "open", d: "doorway" };

/** `letters` has the initial of each side. */
export function plan(letters: string, free: readonly number[] = []): Plan {
  return { sides: [...letters].map((letter) => SIDE_OF[letter]), free };
}

export function sidesWith({ sides }: Plan, kind: Side): number[] {
  return QUARTERS.filter((side) => sides[side] === kind);
}

/** Whether no turn of it is its mirror image. */
export function isHanded({ sides, free }: Plan): boolean {
  return !QUARTERS.some(
    (axis) =>
      QUARTERS.every((side) => sides[side] === sides[(axis - side) & 3]) &&
      free.every((corner) => free.includes((axis - corner - 1) & 3)),
  );
}

/** With a pillar in every corner. */
export const SHAPES = {
  end: plan("owww"),
  passage: plan("owow"),
  bend: plan("ooww"),
  side: plan("ooow"),
  hall: plan("oooo"),
};

/** Every way to put doorways in the shapes, up to turning and mirroring. South is +z and east is +x. */
export const DOORWAY_SHAPES = {
  "end-doorway": plan("dwww"),
  "passage-doorway-s": plan("dwow"),
  "passage-doorway-sn": plan("dwdw"),
  "bend-doorway-s": plan("doww"),
  "bend-doorway-se": plan("ddww"),
  "side-doorway-s": plan("doow"),
  "side-doorway-e": plan("odow"),
  "side-doorway-se": plan("ddow"),
  "side-doorway-sn": plan("dodw"),
  "side-doorway-sen": plan("dddw"),
  "hall-doorway-s": plan("dooo"),
  "hall-doorway-se": plan("ddoo"),
  "hall-doorway-sn": plan("dodo"),
  "hall-doorway-sen": plan("dddo"),
  "hall-doorway-senw": plan("dddd"),
};

/** With no pillar in the corners that lie inside a room. */
export const ROOM_SHAPES = {
  "room-corner": plan("ooww", [0]),
  "room-corner-open": plan("ooow", [0]),
  "room-corner-doorway": plan("oodw", [0]),
  "room-corner-open-open": plan("oooo", [0]),
  "room-corner-open-doorway": plan("oood", [0]),
  "room-corner-doorway-doorway": plan("oodd", [0]),
  "room-side": plan("ooow", [0, 1]),
  "room-side-open": plan("oooo", [0, 1]),
  "room-side-doorway": plan("oood", [0, 1]),
  "room-inner-corner": plan("oooo", [0, 1, 3]),
  "room-centre": plan("oooo", QUARTERS),
};
