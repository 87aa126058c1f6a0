import { ArrowDown, ArrowUp, Ruler } from "lucide-react";
import type { ReactNode } from "react";
import type { MapMeasure } from "../../index.ts";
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
              <small className="wanted">{`Professional: ${professional?.text ?? "no figure"}`}</small>
            </RowButton>
          </li>
        ))}
      </ul>
    </Section>
  );
}
