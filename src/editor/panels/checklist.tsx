import { Circle, CircleCheck, CircleX, Plus, SlidersHorizontal, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Report, RequirementSpec } from "../../index.ts";
import {
  counted,
  countProblems,
  formatCell,
  REQUIREMENT_KINDS,
  resolveRequirements,
} from "../../tools/index.ts";
import { repairLevel } from "../actions/generating.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Section } from "../controls/section.tsx";
import { withRequirement } from "../scene/requirement-edits.ts";
import { useCurrentFindings, useFindings } from "../state/findings.ts";
import { editSettings, useProject } from "../state/project-store.ts";
import { type Evidence, setView, useView } from "../state/view-store.ts";
import { titled } from "../wording.ts";
import { ConstraintList } from "./constraint-list.tsx";
import { RequirementEditor } from "./requirement-editor.tsx";

const MOST_ROWS = 24;

/** The scene's requirements with what was measured, the paths, and any broken rule. */
export function Checklist(): ReactNode {
  const { scene, kit, outdated } = useProject();
  const absence =
    outdated === "size"
      ? "Generate to fill the new size"
      : scene.placements.length === 0
        ? "No level yet"
        : undefined;
  const isCurrent = useCurrentFindings() !== undefined;
  // While a change is being checked, the last findings stay, so that nothing flickers.
  const latest = useFindings(({ findings }) => (findings?.of.kit.name === kit.name ? findings : undefined));
  const report = absence ? undefined : latest?.report;
  const [editing, setEditing] = useState<string>();
  const specs = scene.requirements ?? [];
  const requirements = resolveRequirements(specs);

  const add = (label: string, next: readonly RequirementSpec[]): void =>
    editSettings(`Require ${label}`, { requirements: next });
  const additions = [
    ...(["competitive", "tournament"] as const).map((preset) => ({
      label: `${titled(preset)} map`,
      detail: resolveRequirements([preset])
        .map(({ name }) => name)
        .join(", "),
      disabled: specs.includes(preset),
      choose: () => add(preset, [preset, ...specs]),
    })),
    ...REQUIREMENT_KINDS.map((kind) => ({
      label: titled(kind.type),
      detail: kind.summary,
      choose: () => add(kind.type, withRequirement(specs, kind)),
    })),
  ];

  return (
    <div className="checklist" aria-busy={!isCurrent && outdated !== "size"}>
      <Verdict report={report} error={latest?.error} absence={absence} />
      {report && <Faults report={report} />}
      <Section
        title="Requirements"
        aside={<Menu look="icon" icon={Plus} label="Add a requirement" items={additions} />}
      >
        {requirements.length === 0 && (
          <p className="hint">None yet. A requirement steers the solver, and is verified on the navmesh.</p>
        )}
        <ul className="checks">
          {requirements.map((requirement) => {
            const { name, kind } = requirement;
            const verdict = report?.requirements.find((each) => each.name === name);
            return (
              <Check
                key={name}
                ok={verdict?.ok}
                title={titled(name)}
                measured={verdict?.measured ?? kind.summary}
                wanted={verdict && `Wanted: ${verdict.wanted}`}
                evidence={{ requirement: name }}
              >
                <Button
                  look="icon"
                  icon={SlidersHorizontal}
                  label={`Edit ${name}`}
                  aria-expanded={editing === name}
                  onClick={() => setEditing(editing === name ? undefined : name)}
                />
                {editing === name && <RequirementEditor requirement={requirement} />}
              </Check>
            );
          })}
        </ul>
      </Section>
      {report && report.paths.length > 0 && <Paths report={report} />}
      <ConstraintList />
    </div>
  );
}

function Verdict({
  report,
  error,
  absence,
}: {
  readonly report?: Report;
  readonly error?: string;
  readonly absence?: string;
}): ReactNode {
  if (error) return <p className="verdict bad">{error}</p>;
  if (!report) return <p className="verdict">{absence ?? "Checking…"}</p>;
  const { ok, requirements, counts, fallbackCells } = report;
  const allWell =
    requirements.length > 0
      ? `${requirements.length} of ${counted(requirements.length, "requirement")} met`
      : "Every rule holds";
  const tally = Object.entries({
    spawn: counts.spawns,
    objective: counts.objectives,
    choke: counts.chokes,
    "fallback cell": fallbackCells.length,
  });
  return (
    <div className={ok ? "verdict good" : "verdict bad"}>
      <p>
        <strong>{ok ? allWell : counted(countProblems(report), "problem")}</strong>
        <small>{tally.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : [])).join(" · ")}</small>
      </p>
      {!ok && (
        <Button
          icon={Wrench}
          label="Repair"
          hint="Regenerate as little as it takes round what is wrong"
          onClick={repairLevel}
        />
      )}
    </div>
  );
}

function Faults({ report: { faults } }: { readonly report: Report }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (faults.length === 0) return null;
  const shown = faults.slice(0, showsAll ? 10 * MOST_ROWS : 2);
  return (
    <Section
      title="Broken rules"
      aside={
        faults.length > 2 && (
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
          <Check key={fault} ok={false} measured={faults[fault].message} evidence={{ fault }} />
        ))}
      </ul>
    </Section>
  );
}

function Paths({ report: { paths } }: { readonly report: Report }): ReactNode {
  return (
    <Section
      title="Paths"
      aside={paths.length > MOST_ROWS && <small>{`${MOST_ROWS} of ${paths.length}`}</small>}
    >
      <ul className="checks">
        {paths.slice(0, MOST_ROWS).map(({ spawn, objective, complete, length, chokes }, path) => (
          <Check
            key={`${spawn} ${objective}`}
            ok={complete}
            title={`${formatCell(spawn)} to ${formatCell(objective)}`}
            measured={
              length === null
                ? "No way through"
                : `${length.toFixed(1)} m, ${counted(chokes.length, "choke")}`
            }
            evidence={{ path }}
          />
        ))}
      </ul>
    </Section>
  );
}

interface CheckProps {
  /** Undefined until it is judged. */
  readonly ok: boolean | undefined;
  readonly title?: string;
  readonly measured: string;
  readonly wanted?: string;
  readonly evidence: Evidence;
  readonly children?: ReactNode;
}

function Check({ ok, title, measured, wanted, evidence, children }: CheckProps): ReactNode {
  const isChosen = useView((view) => JSON.stringify(view.evidence) === JSON.stringify(evidence));
  const [Icon, state, tone] =
    ok === undefined
      ? [Circle, "Not checked", ""]
      : ok
        ? [CircleCheck, "Met", "good"]
        : [CircleX, "Not met", "bad"];
  return (
    <li>
      <button
        type="button"
        className="check"
        title="Show it in the scene"
        aria-pressed={isChosen}
        onClick={() => setView({ evidence: isChosen ? undefined : evidence })}
      >
        <Icon className={tone} role="img" aria-label={state} />
        <span>
          {title && <strong>{title}</strong>} <small>{measured}</small>{" "}
          {wanted && (isChosen || !ok) && <small className="wanted">{wanted}</small>}
        </span>
      </button>
      {children}
    </li>
  );
}
