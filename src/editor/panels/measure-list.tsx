import { ArrowDown, ArrowUp, Ruler } from "lucide-react";
import type { ReactNode } from "react";
import type { MapMeasure } from "../../index.ts";
import { formatMeasure, type MeasureSummary } from "../../tools/index.ts";
import { Section } from "../controls/section.tsx";
import { RowButton, type RowMark } from "./check-row.tsx";

const MARKS: Readonly<Record<NonNullable<MapMeasure["outside"]> | "neither", RowMark>> = {
  below: [ArrowDown, "Below the professional range", "warning"],
  above: [ArrowUp, "Above the professional range", "warning"],
  neither: [Ruler, "Measure", ""],
};

/** The report's measures, each beside the range of professional maps. */
export function MeasureList({ measures }: { readonly measures: readonly MapMeasure[] }): ReactNode {
  const outside = measures.filter((measure) => measure.outside).length;
  return (
    <Section title="Measures" aside={outside > 0 && <small>{`${outside} outside the range`}</small>}>
      <ul className="checks">
        {measures.map(({ name, label, measured, parts = [], professional, outside }) => (
          <li key={name}>
            <RowButton row={{ measure: name }} mark={MARKS[outside ?? "neither"]}>
              <strong>{label}</strong> <small>{measured}</small>{" "}
              {parts.map((part) => (
                <small key={part.name}>{`${part.label}: ${part.measured}`}</small>
              ))}
              <small className="wanted">
                {professional ? `Professional ${professional.text}` : "No professional figure"}
              </small>
            </RowButton>
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** The same for a batch of seeds. */
export function MeasureMedians({ summaries }: { readonly summaries: readonly MeasureSummary[] }): ReactNode {
  return (
    <Section title="Median measures">
      <dl className="facts">
        {summaries.flatMap(({ name, label, unit, spread, professional, measured, inside }) => [
          <dt key={name}>
            {label}
            {professional && (
              <small>{`Professional ${formatMeasure([professional.min, professional.max], unit)}`}</small>
            )}
          </dt>,
          <dd key={`${name}:`}>
            {spread ? formatMeasure([spread.median], unit) : "none"}
            {inside < measured && <small className="warning">{`${measured - inside} outside`}</small>}
          </dd>,
        ])}
      </dl>
    </Section>
  );
}
