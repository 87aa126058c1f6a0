import { Plus, SlidersHorizontal, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Report, RequirementSpec, Vec3 } from "../../index.ts";
import {
  counted,
  countProblems,
  GAME_MODE_KINDS,
  PRESET_NAMES,
  REQUIREMENT_KINDS,
  type Requirement,
  resolveGameMode,
  resolveRequirements,
} from "../../tools/index.ts";
import { repairLevel } from "../actions/local-changes.ts";
import { teamColour } from "../colours.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Section } from "../controls/section.tsx";
import { markerAt, nameMarkers } from "../scene/marker-names.ts";
import { withPreset, withRequirement } from "../scene/requirement-edits.ts";
import { useCurrentCheck, useLatestCheck } from "../state/checks.ts";
import { editSettings, useProject } from "../state/project-store.ts";
import { titled } from "../wording.ts";
import { Check } from "./check-row.tsx";
import { ConstraintList } from "./constraint-list.tsx";
import { MeasureList } from "./measure-list.tsx";
import { RequirementEditor } from "./requirement-editor.tsx";

/** How many warnings, and how many paths, are listed. */
const MAX_ROWS = 24;
/** How many faults are listed before and after "All" is clicked. */
const [COLLAPSED_FAULT_ROWS, MAX_FAULT_ROWS] = [2, 240];

/** The scene's requirements with what was measured, the paths, and any broken rule. */
export function Checklist(): ReactNode {
  const { scene, kit, outdated } = useProject();
  const whyNoReport =
    outdated === "size"
      ? "Generate to fill the new size"
      : scene.placements.length === 0
        ? "No level yet"
        : undefined;
  const isCurrent = useCurrentCheck() !== undefined;
  // While a change is being checked, the previous report stays, so that nothing flickers.
  const latest = useLatestCheck(({ check }) => (check?.project.kit.name === kit.name ? check : undefined));
  const report = whyNoReport ? undefined : latest?.report;
  const [editing, setEditing] = useState<string>();
  const specs = scene.requirements ?? [];
  const requirements = resolveRequirements(specs);
  const gameMode = resolveGameMode(specs);
  // A room graph brings verdicts of its own, such as "links", which have nothing to edit.
  const names = new Set([...requirements, ...(report?.requirements ?? [])].map(({ name }) => name));

  const editorOf = (requirement: Requirement): ReactNode => {
    const { name } = requirement;
    return (
      <>
        <Button
          look="icon"
          icon={SlidersHorizontal}
          label={`Edit ${name}`}
          aria-expanded={editing === name}
          onClick={() => setEditing(editing === name ? undefined : name)}
        />
        {editing === name && <RequirementEditor requirement={requirement} />}
      </>
    );
  };

  const add = (label: string, next: readonly RequirementSpec[]): void =>
    editSettings(`Require ${label}`, { requirements: next });
  const additions = [
    ...PRESET_NAMES.map((preset) => ({
      label: `${titled(preset)} map`,
      detail:
        GAME_MODE_KINDS.find(({ type }) => type === preset)?.summary ??
        resolveRequirements([preset])
          .map(({ name }) => name)
          .join(", "),
      disabled: specs.includes(preset) || gameMode?.name === preset,
      choose: () => add(preset, withPreset(specs, preset)),
    })),
    ...REQUIREMENT_KINDS.map((kind) => ({
      label: titled(kind.type),
      detail: kind.summary,
      choose: () => add(kind.type, withRequirement(specs, kind)),
    })),
  ];

  return (
    <div className="checklist" aria-busy={!isCurrent && outdated !== "size"}>
      <ReportSummary report={report} error={latest?.error} whyNoReport={whyNoReport} />
      {report && <Warnings report={report} />}
      {report && <Faults report={report} />}
      <Section
        title="Requirements"
        aside={<Menu look="icon" icon={Plus} label="Add a requirement" items={additions} />}
      >
        {names.size === 0 && (
          <p className="hint">None yet. A requirement steers the solver, and is verified on the navmesh.</p>
        )}
        <ul className="checks">
          {gameMode && (
            <Check
              ok={report?.ok}
              title={`${titled(gameMode.name)} map`}
              measured="Game mode"
              row={{ requirement: gameMode.name }}
            >
              {editorOf(gameMode)}
            </Check>
          )}
          {[...names].map((name) => {
            const requirement = requirements.find((each) => each.name === name);
            const verdict = report?.requirements.find((each) => each.name === name);
            return (
              <Check
                key={name}
                ok={verdict?.ok}
                title={titled(name)}
                measured={verdict?.measured ?? requirement?.kind.summary ?? ""}
                wanted={verdict && `Wanted: ${verdict.wanted}`}
                reasons={verdict?.obstacles}
                row={{ requirement: name }}
              >
                {requirement && editorOf(requirement)}
              </Check>
            );
          })}
        </ul>
      </Section>
      {report?.measures && <MeasureList measures={report.measures} />}
      {report && report.paths.length > 0 && <Paths report={report} />}
      <ConstraintList />
    </div>
  );
}

function ReportSummary({
  report,
  error,
  whyNoReport,
}: {
  readonly report?: Report;
  readonly error?: string;
  readonly whyNoReport?: string;
}): ReactNode {
  if (error) return <p className="verdict bad">{error}</p>;
  if (!report) return <p className="verdict">{whyNoReport ?? "Checking…"}</p>;
  const { ok, requirements, counts, fallbackCells, paths, warnings } = report;
  const broken = paths.filter(({ complete }) => !complete).length;
  const successText =
    requirements.length > 0
      ? `${requirements.length} of ${counted(requirements.length, "requirement")} met`
      : "Every rule holds";
  const headline = [
    !ok && counted(countProblems(report), "problem"),
    broken > 0 && (ok ? "A spawn cannot reach an objective" : counted(broken, "broken path")),
  ];
  const tally = Object.entries({
    spawn: counts.spawns,
    objective: counts.objectives,
    choke: counts.chokes,
    "fallback cell": fallbackCells.length,
  });
  return (
    <div className={`verdict ${!ok ? "bad" : warnings.length > 0 ? "warning" : "good"}`}>
      <p>
        <strong>{headline.filter(Boolean).join(", ") || successText}</strong>
        <small>{tally.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : [])).join(" · ")}</small>
      </p>
      {!ok && (
        <Button
          icon={Wrench}
          label="Repair"
          hint="Change as little as mends what is wrong, and keep your edits"
          onClick={repairLevel}
        />
      )}
    </div>
  );
}

function Warnings({ report: { warnings } }: { readonly report: Report }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Section title="Warnings">
      <ul className="checks">
        {warnings.slice(0, MAX_ROWS).map(({ message }, warning) => (
          <Check key={message} ok="warning" measured={message} row={{ warning }} />
        ))}
      </ul>
    </Section>
  );
}

function Faults({ report: { faults } }: { readonly report: Report }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (faults.length === 0) return null;
  const shown = faults.slice(0, showsAll ? MAX_FAULT_ROWS : COLLAPSED_FAULT_ROWS);
  return (
    <Section
      title="Broken rules"
      aside={
        faults.length > COLLAPSED_FAULT_ROWS && (
          <Button
            look="quiet"
            label={showsAll ? "Fewer" : `All ${faults.length}`}
            onClick={() => setShowsAll(!showsAll)}
          />
        )
      }
    >
      <ul className="checks">
        {[...shown.keys()].map((fault) => (
          <Check key={fault} ok={false} measured={faults[fault].message} row={{ fault }} />
        ))}
      </ul>
    </Section>
  );
}

function Paths({ report: { paths } }: { readonly report: Report }): ReactNode {
  return (
    <Section
      title="Paths"
      aside={paths.length > MAX_ROWS && <small>{`${MAX_ROWS} of ${paths.length}`}</small>}
    >
      <ul className="checks">
        {paths.slice(0, MAX_ROWS).map(({ spawn, objective, complete, length, chokes, obstacle }, path) => (
          <Check
            key={`${spawn} ${objective}`}
            ok={complete}
            title={
              <>
                <MarkerName tag="spawn" cell={spawn} /> → <MarkerName tag="objective" cell={objective} />
              </>
            }
            measured={
              length === null
                ? "No way through"
                : `${length.toFixed(1)} m, ${counted(chokes.length, "choke")}`
            }
            reasons={obstacle && [obstacle]}
            row={{ path }}
          />
        ))}
      </ul>
    </Section>
  );
}

/** In its team's colour. The name is that of the level that was checked, which an edit may have changed since. */
function MarkerName({ tag, cell }: { readonly tag: string; readonly cell: Vec3 }): ReactNode {
  const checked = useLatestCheck(({ check }) => check?.project);
  const { label = titled(tag), team } =
    (checked && markerAt(nameMarkers(checked.kit, checked.scene), cell, tag)) ?? {};
  return <span style={{ color: team && teamColour(team) }}>{label}</span>;
}
