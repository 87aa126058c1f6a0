import { CircleCheck, CircleX, Download, Play, Square } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { MapMeasure } from "../../index.ts";
import { counted, type SeedRun, summariseBatch } from "../../tools/index.ts";
import { generateLevel } from "../actions/generating.ts";
import {
  downloadHeatMaps,
  downloadRuns,
  GALLERY_SIZE,
  givesSameLevels,
  runSeedBatch,
  stopSeedBatch,
  useSeedBatch,
} from "../actions/seed-batch.ts";
import { Button } from "../controls/button.tsx";
import { Parameters } from "../controls/parameters.tsx";
import { Picture } from "../controls/picture.tsx";
import { Section } from "../controls/section.tsx";
import { useProject } from "../state/project-store.ts";
import { duration, titled } from "../wording.ts";
import type { SeedPreview } from "../worker/worker.ts";
import { MeasureMedians } from "./measure-list.tsx";

const DEFAULT_SEED_COUNT = 12;

export function SeedsPanel(): ReactNode {
  const project = useProject();
  const { project: batchProject, total, running, results: all } = useSeedBatch();
  const results = batchProject?.source.id === project.source.id ? all : [];
  const [first, setFirst] = useState(results[0]?.run.seed ?? 1);
  const [count, setCount] = useState(total || DEFAULT_SEED_COUNT);
  return (
    <>
      <Section title="Try many seeds">
        <Parameters
          of={[
            { label: "First seed", value: first, whole: true, set: setFirst },
            { label: "How many", value: count, min: 1, whole: true, set: setCount },
          ]}
        />
        <div className="row">
          {running ? (
            <Button icon={Square} label={`Stop at ${all.length} of ${total}`} onClick={stopSeedBatch} />
          ) : (
            <Button
              icon={Play}
              label={`Run ${counted(count, "seed")}`}
              onClick={() => runSeedBatch(first, count)}
            />
          )}
        </div>
        {results.length === 0 && (
          <p className="hint">
            You get a gallery to pick a level from, and heat maps of where spawns, objectives and chokes fall.
          </p>
        )}
        {batchProject && results.length > 0 && !givesSameLevels(batchProject, project) && (
          <p className="hint pending">The scene has changed since these were made.</p>
        )}
      </Section>
      {results.length > 0 && <Statistics results={results} />}
      {results.length > 0 && (
        <Section
          title="Gallery"
          aside={results.length > GALLERY_SIZE && <small>{`the first ${GALLERY_SIZE}`}</small>}
        >
          <div className="gallery">
            {results.slice(0, GALLERY_SIZE).map((result) => (
              <SeedCard
                key={result.run.seed}
                result={result}
                isOpen={result.run.seed === project.scene.seed && !project.outdated}
              />
            ))}
          </div>
        </Section>
      )}
    </>
  );
}

function Statistics({ results }: { readonly results: readonly SeedPreview[] }): ReactNode {
  const { seeds, passed, distinct, requirements, measures, mapMeasures, heatMaps } = useMemo(
    () => summariseBatch(results.map(({ run }) => run)),
    [results],
  );
  const heatMapTag = useSeedBatch((state) => state.heatMapTag);
  const shown = heatMaps.find(({ tag }) => tag === heatMapTag);
  const facts = [
    ["Pass everything", `${passed} of ${seeds}`],
    ...requirements.flatMap((each) =>
      each.passed < seeds ? [[`Pass ${each.name}`, `${each.passed} of ${seeds}`]] : [],
    ),
    ["Different levels", String(distinct)],
    ["Median time to solve", duration(measures.solve_ms.median)],
  ];
  return (
    <>
      <Section
        title="Results"
        aside={
          <Button
            look="quiet"
            icon={Download}
            label="CSV"
            aria-label="Download the results as CSV"
            onClick={downloadRuns}
          />
        }
      >
        <dl className="facts">
          {facts.flatMap(([term, value]) => [<dt key={term}>{term}</dt>, <dd key={`${term}:`}>{value}</dd>])}
        </dl>
      </Section>
      {mapMeasures && <MeasureMedians summaries={mapMeasures} />}
      {heatMaps.length > 0 && (
        <Section
          title="Heat map"
          aside={
            <Button
              look="quiet"
              icon={Download}
              label="CSV"
              aria-label="Download the heat maps as CSV"
              onClick={() => downloadHeatMaps(heatMaps)}
            />
          }
        >
          <div className="row">
            {heatMaps.map(({ tag }) => (
              <Button
                key={tag}
                label={`${titled(tag)}s`}
                pressed={tag === heatMapTag}
                onClick={() => useSeedBatch.setState({ heatMapTag: tag === heatMapTag ? undefined : tag })}
              />
            ))}
          </div>
          {shown && (
            <span className="legend">
              once <i className="ramp heat" /> {`${Math.max(2, shown.cells[0].count)} times`}
            </span>
          )}
        </Section>
      )}
    </>
  );
}

function SeedCard({
  result: { run, picture },
  isOpen,
}: {
  readonly result: SeedPreview;
  readonly isOpen: boolean;
}): ReactNode {
  const Icon = run.ok ? CircleCheck : CircleX;
  const measured = run.requirements.map(({ name, measured }) => `${titled(name)}: ${measured}`);
  return (
    <button
      type="button"
      className="card"
      aria-pressed={isOpen}
      title={[run.message ?? [], ...measured, ...(run.mapMeasures ?? []).map(describeMeasure)]
        .flat()
        .join("\n")}
      onClick={() => generateLevel(run.seed)}
    >
      {picture ? <Picture image={picture} /> : <span className="no-picture">No level</span>}
      <strong>
        Seed {run.seed}{" "}
        <Icon className={run.ok ? "good" : "bad"} role="img" aria-label={run.ok ? "passes" : "falls short"} />
      </strong>
      {captionsOf(run).map((caption) => (
        <span key={caption}>{caption}</span>
      ))}
      {run.mapMeasures?.map(
        ({ name, label, outside }) =>
          outside && (
            <span key={name} className="warning">{`${outside === "above" ? "▲" : "▼"} ${label}`}</span>
          ),
      )}
    </button>
  );
}

function describeMeasure({ label, measured, professional, outside }: MapMeasure): string {
  const range = professional
    ? `${outside ?? "within"} the professional ${professional.text}`
    : "no professional figure";
  return `${label}: ${measured} (${range})`;
}

function captionsOf({ measures, requirements, solveMs, checkMs }: SeedRun): string[] {
  const {
    shortest_path_m: shortest,
    longest_path_m: longest,
    choke_cells: chokes,
    fallback_cells: fallbacks,
  } = measures;
  const unmet = requirements.filter(({ ok }) => !ok).map(({ name }) => name);
  return [
    unmet.length > 0 && `Misses ${unmet.join(", ")}`,
    shortest && longest && `Paths ${Math.round(shortest)}–${Math.round(longest)} m`,
    fallbacks && counted(fallbacks, "fallback cell"),
    [chokes && counted(chokes, "choke"), duration(solveMs + checkMs)].filter(Boolean).join(" · "),
  ].filter((caption) => typeof caption === "string");
}
