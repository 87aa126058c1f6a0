import type { SourceLocation } from "../errors/input-error.ts";
import type { Progress } from "../generate/run.ts";
import type { Kit } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import type { Scene } from "../scene/scene.ts";

/** The worker does one job at a time, so messages need no numbers. */
export type Request = Job | "cancel";

export interface Job {
  readonly action: "generate" | "check";
  /** Left out when it is the kit of the job before, whose compiled rules the worker still has. */
  readonly kit?: Kit;
  readonly scene: Scene;
  readonly navmesh?: boolean;
}

export type Reply =
  | { readonly progress: Progress }
  | { readonly result: { readonly level?: Omit<Level, "kit"> } }
  | { readonly error: unknown }
  /** Cloning would lose an `InputError`'s class. */
  | { readonly badInput: { readonly reason: string; readonly location: SourceLocation } };
