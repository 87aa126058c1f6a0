import type { RequirementSpec } from "../../index.ts";
import { type Requirement, type RequirementKind, resolveRequirements } from "../../tools/index.ts";

type Specs = readonly RequirementSpec[];
type OwnSpec = Exclude<RequirementSpec, string>;

// Each edit leaves the presets named as they are, and states only the difference.

export function withParameter(specs: Specs, requirement: Requirement, key: string, value: unknown): Specs {
  const index = specs.findLastIndex(
    (spec) => isNamed(spec, requirement.name) || setsUp(spec, requirement.name),
  );
  const spec = specs[index];
  return typeof spec === "object"
    ? specs.with(index, { ...spec, [key]: value })
    : [...specs, { ...specOf(requirement.kind, requirement.name), [key]: value }];
}

export function withRequirement(specs: Specs, kind: RequirementKind): Specs {
  const taken = new Set(resolveRequirements(specs).map(({ name }) => name));
  let name = kind.type;
  for (let number = 2; taken.has(name); number++) name = `${kind.type} ${number}`;
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => setsUp(spec, name)) ? others : [...others, specOf(kind, name)];
}

export function withoutRequirement(specs: Specs, { kind, name }: Requirement): Specs {
  const others = specs.filter((spec) => !isNamed(spec, name));
  return others.some((spec) => setsUp(spec, name))
    ? [...others, { ...specOf(kind, name), enabled: false }]
    : others;
}

function specOf({ type }: RequirementKind, name: string): OwnSpec {
  // Every kind in the catalogue has a spec of its type, which `RequirementKind` does not say.
  return (name === type ? { type } : { type, name }) as OwnSpec;
}

function isNamed(spec: RequirementSpec, name: string): boolean {
  return typeof spec === "object" && (spec.name ?? spec.type) === name;
}

/** Whether it is a preset that holds this requirement. */
function setsUp(spec: RequirementSpec, name: string): boolean {
  return typeof spec === "string" && resolveRequirements([spec]).some((each) => each.name === name);
}
