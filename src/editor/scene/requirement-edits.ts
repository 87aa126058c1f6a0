import type { RequirementSpec } from "../../index.ts";
import { type Requirement, type RequirementKind, resolveRequirements } from "../../tools/index.ts";

type RequirementSpecs = readonly RequirementSpec[];
type ExplicitSpec = Exclude<RequirementSpec, string>;

// No edit expands a preset: its name stays in the list, and an explicit spec after it states the difference.

export function withParameter(
  specs: RequirementSpecs,
  requirement: Requirement,
  key: string,
  value: unknown,
): RequirementSpecs {
  const index = specs.findLastIndex(
    (spec) => isNamed(spec, requirement.name) || isPresetWith(spec, requirement.name),
  );
  const spec = specs[index];
  return typeof spec === "object"
    ? specs.with(index, { ...spec, [key]: value })
    : [...specs, { ...specOf(requirement.kind, requirement.name), [key]: value }];
}

export function withRequirement(specs: RequirementSpecs, kind: RequirementKind): RequirementSpecs {
  const taken = new Set(resolveRequirements(specs).map(({ name }) => name));
  let name = kind.type;
  for (let number = 2; taken.has(name); number++) name = `${kind.type} ${number}`;
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => isPresetWith(spec, name)) ? others : [...others, specOf(kind, name)];
}

export function withoutRequirement(specs: RequirementSpecs, { kind, name }: Requirement): RequirementSpecs {
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => isPresetWith(spec, name))
    ? [...others, { ...specOf(kind, name), enabled: false }]
    : others;
}

function specOf({ type }: RequirementKind, name: string): ExplicitSpec {
  // Every kind in the catalogue has a spec of its type, which `RequirementKind` does not say.
  return (name === type ? { type } : { type, name }) as ExplicitSpec;
}

function isNamed(spec: RequirementSpec, name: string): boolean {
  return typeof spec === "object" && (spec.name ?? spec.type) === name;
}

/** Whether `spec` is a preset that includes the requirement `name`. */
function isPresetWith(spec: RequirementSpec, name: string): boolean {
  return typeof spec === "string" && resolveRequirements([spec]).some((each) => each.name === name);
}
