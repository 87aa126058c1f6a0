import type { RequirementSpec } from "../../index.ts";
import {
  GAME_MODE_KINDS,
  type PRESET_NAMES,
  type Requirement,
  type RequirementKind,
  resolveRequirements,
} from "../../tools/index.ts";

type RequirementSpecs = readonly RequirementSpec[];
type ExplicitSpec = Exclude<RequirementSpec, string>;

// No edit expands a preset: its name stays in the list, and an explicit spec after it states the difference.

/** A scene has one game mode, so a new one replaces the old. */
export function withPreset(specs: RequirementSpecs, preset: (typeof PRESET_NAMES)[number]): RequirementSpecs {
  return [preset, ...(isGameMode(preset) ? specs.filter((spec) => !isGameMode(spec)) : specs)];
}

export function withParameter(
  specs: RequirementSpecs,
  requirement: Requirement,
  key: string,
  value: unknown,
): RequirementSpecs {
  const { kind, name } = requirement;
  const isMode = GAME_MODE_KINDS.some((mode) => mode === kind);
  const index = specs.findLastIndex((spec) =>
    isMode ? typeOf(spec) === kind.type : isNamed(spec, name) || isPresetWith(spec, name),
  );
  const spec = specs[index];
  const base = typeof spec === "object" && typeOf(spec) === kind.type ? spec : specOf(kind, name);
  const changed = { ...base, [key]: value };
  return isMode || base === spec ? specs.with(index, changed) : [...specs, changed];
}

export function withRequirement(specs: RequirementSpecs, kind: RequirementKind): RequirementSpecs {
  const taken = new Set(resolveRequirements(specs).map(({ name }) => name));
  let name = kind.type;
  for (let number = 2; taken.has(name); number++) name = `${kind.type} ${number}`;
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => isPresetWith(spec, name)) ? others : [...others, specOf(kind, name)];
}

export function withoutRequirement(specs: RequirementSpecs, { kind, name }: Requirement): RequirementSpecs {
  if (GAME_MODE_KINDS.some((mode) => mode === kind)) return specs.filter((spec) => !isGameMode(spec));
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => isPresetWith(spec, name))
    ? [...others, { ...specOf(kind, name), enabled: false }]
    : others;
}

function specOf({ type }: RequirementKind, name: string): ExplicitSpec {
  // Every kind in the catalogue has a spec of its type, which `RequirementKind` does not say.
  return (name === type ? { type } : { type, name }) as ExplicitSpec;
}

function typeOf(spec: RequirementSpec): string {
  return typeof spec === "string" ? spec : spec.type;
}

function isGameMode(spec: RequirementSpec): boolean {
  return GAME_MODE_KINDS.some(({ type }) => type === typeOf(spec));
}

function isNamed(spec: RequirementSpec, name: string): boolean {
  return typeof spec === "object" && !isGameMode(spec) && (spec.name ?? spec.type) === name;
}

/** Whether `spec` is a preset that includes the requirement `name`. */
function isPresetWith(spec: RequirementSpec, name: string): boolean {
  const isPreset = typeof spec === "string" || isGameMode(spec);
  return isPreset && resolveRequirements([spec]).some((each) => each.name === name);
}
