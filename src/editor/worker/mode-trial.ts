import {
  type Generated,
  type GenerateOptions,
  generate,
  InputError,
  type Kit,
  type LinkSpec,
  type RoomGraph,
  type Scene,
  withLevel,
} from "../../index.ts";
import type { Seed } from "../../solver/index.ts";
import {
  canPickSize,
  DEFAULT_SEED,
  type RgbaImage,
  renderPicture,
  renderTopDown,
  seedAfter,
  sentence,
  withSizeLeftOpen,
} from "../../tools/index.ts";
import { type ModeId, settingsOfMode } from "../scene/modes.ts";

/** A scene of this mode that passes its checks, or why the kit gave none. */
export type ModeTrial =
  | { readonly scene: Scene; readonly picture?: RgbaImage; readonly reason?: undefined }
  | { readonly scene?: undefined; readonly reason: string };

/** How many seeds are tried while their levels miss a requirement. */
const SEEDS = 4;
const PICTURE_PIXELS = 96;
/** In cells. */
const BLANK_SIDE = 24;
/** In heights of the agent: the lowest that an upper floor lies, in a kit whose cells are lower than a storey. */
const UPPER_FLOOR = 1.6;
/** Floor plans to try for two rooms. A kit that builds rooms needs one or two. */
const TRIES_FOR_TWO_ROOMS = 30;

/** Finds out whether a kit can build a mode, by building it. */
export async function tryMode(kit: Kit, mode: ModeId, options: GenerateOptions = {}): Promise<ModeTrial> {
  if (mode === "drawn") return catchRefusal(tryRooms(kit, options));
  return tryScene(kit, { ...settingsOfMode(kit, mode), placements: [] }, false, options);
}

/** Generates from the scene's seed on, until a level passes. With `acceptsUnmet`, the first level will do. */
export async function tryScene(
  kit: Kit,
  scene: Scene,
  acceptsUnmet: boolean,
  options: GenerateOptions = {},
): Promise<ModeTrial> {
  if (canPickSize(scene) && (kit.cell ?? "square") !== "square")
    return { reason: "It needs a kit with square cells." };
  const tryFrom = async (seed: Seed, seedsLeft: number): Promise<ModeTrial> => {
    const generated = await generate(kit, { ...scene, seed }, options);
    const { ok, level } = generated;
    if (level && (ok || acceptsUnmet)) {
      const picture = renderPicture(level) ?? renderTopDown(level, { pixels: PICTURE_PIXELS, marks: false });
      return { scene: withLevel({ ...scene, seed }, { ...level, kit: undefined }), picture };
    }
    return level && seedsLeft > 1 ? tryFrom(seedAfter(seed), seedsLeft - 1) : { reason: explain(generated) };
  };
  return catchRefusal(tryFrom(scene.seed ?? DEFAULT_SEED, SEEDS));
}

function catchRefusal(trial: Promise<ModeTrial>): Promise<ModeTrial> {
  return trial.catch((error) =>
    error instanceof InputError ? { reason: error.reason } : Promise.reject(error),
  );
}

/** An empty scene, with the storeys that two rooms took: one of them upstairs, if the kit can do that. */
async function tryRooms(kit: Kit, options: GenerateOptions): Promise<ModeTrial> {
  const build = (height: number, link: Partial<LinkSpec>): Promise<Generated> => {
    const roomGraph: RoomGraph = {
      rooms: [
        { id: "first", size: [3, 3] },
        { id: "second", size: [3, 3], height },
      ],
      links: [{ from: "first", to: "second", ...link }],
    };
    const layout = { tries: TRIES_FOR_TWO_ROOMS };
    return generate(kit, withSizeLeftOpen({ roomGraph, layout, furnishing: { density: 0 } }), options);
  };
  const flat = await build(0, { kind: "corridor", length: 3 });
  if (!flat.level) return { reason: explain(flat) };
  if (!flat.ok) return { reason: "Its pieces do not make rooms with a way between them." };
  const { ok, level } = await build(Math.max(kit.cellSize[1], UPPER_FLOOR * kit.agent.height), {});
  const size = [BLANK_SIDE, (ok && level ? level : flat.level).size[1], BLANK_SIDE] as const;
  return { scene: { size, seed: DEFAULT_SEED, floorPlan: [], placements: [] } };
}

/** The cause alone. The count of tries and the advice are for someone who is writing a scene file. */
function explain({ failure, report }: Generated): string {
  if (failure) {
    const cause = failure.message.replace(/^No level[^:]*: (in [\d,]+ of [\d,]+ tries[^,]*, )?/, "");
    return sentence(cause.split(/\.(?: |$)/)[0].replace(/^"[^"]+" needs/, "it needs"));
  }
  const missed = report.requirements.filter(({ ok }) => !ok).map(({ name }) => JSON.stringify(name));
  return missed.length > 0 ? `Its levels miss ${missed.join(" and ")}.` : sentence(report.faults[0].message);
}
