import type { Kit, Module, Scene } from "../../index.ts";
import type { Choices } from "../controls/fields.tsx";
import { choicesOf } from "../controls/parameters.tsx";
import { nameSocket } from "../scene/sockets.ts";

/** What a form's names are chosen from. */
export interface NameScope {
  readonly kit: Kit;
  readonly scene: Scene;
  /** The pass that the form is about. Unset for the level itself. */
  readonly pass?: string;
}

/** The names that a field may hold, which its key tells. Undefined for a field of free text. */
export function choicesForKey(key: string, { kit, scene, pass }: NameScope): Choices | undefined {
  const own = kit.modules.filter((module) => module.pass === pass);
  if (key === "module") return sorted(own.map(({ name }) => name));
  if (key === "tag") return sorted(own.flatMap(({ tags }) => tags));
  if (key === "region") return sorted(scene.regions?.map(({ name }) => name) ?? []);
  if (key === "sockets") return choicesOf([...kit.sockets.keys()], (socket) => nameSocket(kit, socket));
  if (pass === undefined) return undefined;
  if (key === "name") return sorted(listPasses(kit));
  // All else in a pass is a rule, which places the pass's own modules by what the others are.
  return sorted(kit.modules.filter((module) => own.includes(module) === (key === "place")).flatMap(wordsFor));
}

/** The passes that the kit has modules for. Props are placed by furnishing, which is no pass of a scene. */
export function listPasses({ modules }: Kit): string[] {
  return [...new Set(modules.flatMap(({ pass, prop }) => (pass === undefined || prop ? [] : pass)))];
}

function wordsFor({ name, category = name, tags }: Module): string[] {
  return [name, category, ...tags];
}

function sorted(names: readonly string[]): Choices {
  return choicesOf([...new Set(names)].sort());
}
