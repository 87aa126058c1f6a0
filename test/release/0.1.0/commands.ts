import { SAMPLES } from "./samples.ts";

/** The ways to write one flag: its choices, or its short, long and negated forms. */
type Forms = readonly string[];

/** How a command line starts, and flags that go together after it. A word that starts with "./" is a path. */
interface Use {
  readonly start: string;
  readonly flags?: readonly Forms[];
}

const each = (flag: string, ...values: string[]): Forms => values.map((value) => `${flag} ${value}`);
const onAndOff = (name: string): Forms => [`--${name}`, `--no-${name}`];

const scene = { format: "levelwave-scene", version: 1, kit: "yard/kit.json", size: [3, 1, 3] };
const modules = ["spawn", "floor", "lawn", "floor", "choke", "floor", "lawn", "floor", "objective"];

export const INPUTS = {
  ...SAMPLES,
  "level.json": JSON.stringify({
    ...scene,
    regions: [{ name: "west", centre: [0, 0, 0] }],
    placements: modules.map((module, at) => ({ cell: [at % 3, 0, Math.floor(at / 3)], module })),
  }),
  "hasty.json": JSON.stringify({ ...scene, layout: { tries: 10 } }),
};

export const COMMANDS = ["generate", "check", "batch", "export", "pack", "init", "kit", "table", "edit"];

const REQUIRE = each("--require", "competitive", "tournament", "none");

const SCENE: Forms[] = [
  each("--size", "3x1x3", "3,1,3"),
  ["--wrap", ...each("--wrap", "x", "y", "z", "xz", "x,z")],
  ["--fallback floor"],
];

const SOLVER: Forms[] = [
  each(
    "--cell-order",
    ...["scanline", "lowest-entropy", "fewest-options", "highest-entropy", "inside-out", "outside-in"],
    ...["spiral", "hilbert", "random"],
  ),
  each("--variant-choice", "weighted", "rarest", "most-common", "first"),
  each("--recovery", "auto", "areas", "blocks", "restarts", "backtracking"),
  ["--backtracks 4"],
  ["--block-cells 100"],
  ["--variety 0.5"],
  ["--budget 5000"],
];

const KIT: Forms[] = [
  each("--cell-size", "4x3x4", "4"),
  ["--pivot 0,0,0"],
  ["--scale 1"],
  each("--layout", "flat", "stacked"),
  each("--method", "outline", "slice", "ground"),
  ["--tolerance 0.02"],
  ...["colour", "turns", "mirror", "raise"].map(onAndOff),
  ["--both-directions"],
  each("--agent", "0.4,1.8,0.4,45", "0.3"),
];

const IMAGE: Forms[] = [["-N 2", "--n 2"], ["--symmetry 1"], onAndOff("wrap-input"), ["--ground"]];

const BUNDLED = [
  ...["arena", "districts", "dungeon", "encounters", "island", "planet", "strategy", "sudoku-clues"],
  ...["sudoku", "walkways", "classic"],
];

/** This shard has no seeds, so the batch reads its flags and its input but starts no threads, which are slow. */
const NO_SEEDS = "--seeds 1 --shard 2/2 --out ./runs";

export const USES: readonly Use[] = [
  {
    start: "generate ./level.json",
    flags: [
      each("--seed", "7", "-3"),
      each("--out", "./new.json", "./new.glb"),
      ["--json"],
      ...SCENE,
      ...SOLVER,
    ],
  },
  { start: "generate ./hasty.json --keep-unmet --json", flags: [REQUIRE] },
  { start: "generate ./level.json --learn" },
  { start: "generate ./meshes --size 3x1x3", flags: KIT },
  { start: "generate ./stripes.png --size 4x1x4", flags: IMAGE },
  { start: "generate ./tiles/tiles.xml --size 3x1x3 --subset pale" },
  { start: "generate classic --size 3x1x3 --require none" },

  {
    start:
      "batch ./level.json --seeds 1..2,7 --out ./runs --workers 1 --shard 1/2 --unsteered --no-pictures --json",
  },
  { start: `batch ./level.json ${NO_SEEDS}`, flags: [REQUIRE, ...SCENE, ...SOLVER] },
  { start: `batch ./level.json ${NO_SEEDS} --learn` },
  { start: `batch ./meshes ${NO_SEEDS}`, flags: KIT },
  { start: `batch ./stripes.png ${NO_SEEDS}`, flags: IMAGE },
  { start: `batch ./tiles/tiles.xml ${NO_SEEDS} --subset pale` },

  { start: "check ./level.json", flags: [REQUIRE, ["--junit ./results.xml"], ["--json"]] },
  { start: "check ./level.json classic --require none" },

  { start: "export ./level.json --out ./level.glb", flags: [each("--glb", "plain", "instanced", "merged")] },
  { start: "export ./level.json --out ./level.png --pixels 64 --storey 0 --no-marks" },
  {
    start: "export ./level.json",
    flags: [each("--out", "./a.three.json", "./a.navmesh", "./a.navmesh.glb")],
  },

  { start: "pack ./level.json --out ./level.zip" },
  { start: "pack ./meshes --out ./kit.zip" },

  // Each name is validated and the last one is copied, which spares opening every bundled kit.
  { start: "init ./game", flags: [[each("--scene", ...BUNDLED).join(" ")]] },

  { start: "kit ./meshes --out ./new.json", flags: [["--json", "--all"], ...KIT] },
  { start: "kit ./stripes.png", flags: IMAGE },
  { start: "kit ./tiles/tiles.xml --subset pale" },
  { start: "kit classic" },

  { start: "table ./level.json --from west --rings 1,2" },
  { start: "table ./level.json --scene ./level.json --region west --out ./new.json" },
];

export const EDIT = ["edit ./level.json", "edit classic", "edit"].map(
  (start) => `${start} --port 0 --no-open`,
);
