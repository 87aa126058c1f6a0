import { InputError } from "../../errors/input-error.ts";
import { allowedAtBorder } from "../../kit/borders.ts";
import { compileKit } from "../../kit/compile.ts";
import type { Kit, Module } from "../../kit/kit.ts";
import { borderSockets } from "../../scene/borders.ts";
import type { SceneSettings } from "../../scene/scene.ts";
import { sceneSeed } from "../../scene/seed.ts";
import { type Selector, select } from "../../scene/selector.ts";
import { sizeFault } from "../../scene/size.ts";
import { restrictCells } from "../../solver/propagators/restrict.ts";
import { DOWN, UP, type Vec3 } from "../../topology/space.ts";
import type { EndlessProblem } from "./endless-solver.ts";
import { localWeights } from "./local-weights.ts";

/** `size` is that of one chunk. A seed gives the same world whatever the chunks' width and depth. */
export interface WorldSettings extends Pick<SceneSettings, "size" | "seed" | "borders" | "solver"> {
  /** Modules to leave out, by name or by tag. */
  readonly without?: Selector;
  /**
   * Multiplies a module's weight at a cell of the world. 0 keeps it out, if anything else can stand there.
   * It must always give the same answer.
   */
  readonly weight?: (module: Module, cell: Vec3) => number;
}

export function compileWorld(kit: Kit, settings: WorldSettings): EndlessProblem {
  const { size, borders, without, weight } = settings;
  const fault = sizeFault(size) ?? unsupportedSetting(kit, settings);
  if (fault) throw new InputError(fault);
  const compiled = compileKit(kit);
  const isLeftOut = without ? select(without, compiled).covers : () => false;
  const [ground, sky] = (["ground", "sky"] as const).map(
    (name) =>
      new Set(
        allowedAtBorder(compiled, { [name]: borderSockets(name, borders, kit) }, name === "sky" ? UP : DOWN),
      ),
  );
  const height = size[1];
  const mayStand = (variant: number, y: number): boolean =>
    !isLeftOut(variant) && (y > 0 || ground.has(variant)) && (y < height - 1 || sky.has(variant));

  return {
    rules: compiled.rules,
    height,
    seed: sceneSeed(settings),
    constraintsOn: (grid) =>
      Array.from({ length: height }, (_, y) => {
        const first = grid.indexOf([0, y, 0]);
        const storey = Array.from({ length: grid.cellCount / height }, (_, at) => first + at);
        return restrictCells(storey, (variant) => mayStand(variant, y));
      }),
    optionsAt: (grid, x, z) => ({
      ...kit.solver,
      variety: 0,
      ...settings.solver,
      ...(weight && localWeights(compiled, weight, grid, x, z)),
    }),
  };
}

/** A whole scene can be passed as the settings. Refuses those of its keys that an endless world would ignore. */
function unsupportedSetting(kit: Kit, settings: WorldSettings & Partial<SceneSettings>): string | undefined {
  if ((kit.cell ?? "square") !== "square") return "An endless world takes a kit of square cells.";
  if (kit.parts) return "An endless world cannot be built from a kit of parts.";
  if (kit.buildings) return "An endless world cannot be built from a kit with buildings.";
  const wholeLevel = (
    ["requirements", "constraints", "regions", "multipliers", "groups", "passes", "topology"] as const
  ).find((key) => Object.keys(settings[key] ?? {}).length > 0);
  return wholeLevel && `An endless world cannot have "${wholeLevel}". Steer it with "without" and "weight".`;
}
