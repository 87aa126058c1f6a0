import type { Rules } from "../../solver/rules.ts";
import type { LevelTopology } from "../../topology/level-topology.ts";
import type { Topology } from "../../topology/topology.ts";

/** The edges between a level's cells, what each label means, and the rules for each label. */
export interface LabelledEdges {
  readonly edges: Topology;
  readonly labels: LevelTopology["labels"];
  readonly rules: Rules;
}
