export {
  REQUIREMENT_KINDS,
  type Requirement,
  type RequirementSpec,
  resolveRequirements,
} from "./catalogue.ts";
export type { Finding, RequirementKind } from "./requirement.ts";
