import type { Vec3 } from "../../topology/space.ts";
import { least, most } from "../../util/lists.ts";

/** How many decimals are shown in each unit. */
const DECIMALS: Readonly<Record<MapMeasure["unit"], number>> = { m: 1, "m²": 0, "%": 0, "×": 2, "": 1 };

/** A number that was measured on a map. */
export interface MeasuredValue {
  readonly name: string;
  readonly label: string;
  /** Null if it could not be measured. */
  readonly value: number | null;
  /** For a walk, how long it takes at the game mode's speed. */
  readonly seconds?: number | null;
  /** The value, for people to read. */
  readonly measured: string;
}

/** Something that helps to choose between levels. It is information, and never fails one. */
export interface MapMeasure extends MeasuredValue {
  /** "×" is a ratio, and "" a count. */
  readonly unit: "m" | "m²" | "%" | "×" | "";
  /** The figure for each site or direction, where the value is made from two. */
  readonly parts?: readonly MeasuredValue[];
  /** The least and the most among professional maps. Null if no figure is known for them. */
  readonly professional: { readonly min: number; readonly max: number; readonly text: string } | null;
  /** On which side of that range the value lies. Null if it is inside, or if either is unknown. */
  readonly outside: "below" | "above" | null;
  /** For a place: where it is in metres, and the id of the room that it is in or nearest to. */
  readonly position?: Vec3;
  readonly room?: string;
  /** Evidence to draw, in metres. */
  readonly lines?: readonly (readonly Vec3[])[];
}

/** What was found for a measure. */
export interface Measurement extends Pick<MapMeasure, "position" | "room" | "lines"> {
  readonly value?: number;
  readonly parts?: readonly (Pick<MeasuredValue, "name" | "label"> & { readonly value?: number })[];
  /** Follows the value in its text. */
  readonly remark?: string;
}

export interface MeasureKind extends Pick<MapMeasure, "name" | "label" | "unit"> {
  /** In metres a second, if the measure is a walk. */
  readonly speed?: number;
  /** Each professional map's figure. */
  readonly figures?: readonly number[];
}

/** Words a measurement, and sets it beside the professional range. */
export function toMapMeasure(
  { name, label, unit, speed, figures }: MeasureKind,
  { value, parts, remark = "", ...evidence }: Measurement,
): MapMeasure {
  const figureOf = (own?: number): Omit<MeasuredValue, "name" | "label"> => ({
    value: own ?? null,
    ...(speed && { seconds: own === undefined ? null : own / speed }),
    measured: own === undefined ? "not measured" : formatMeasure([own], unit, speed),
  });
  // Compared as they are shown, so that no value is marked which reads the same as a limit.
  const rounded = (own: number): number => Number(own.toFixed(DECIMALS[unit]));
  const range = figures && { min: rounded(least(figures)), max: rounded(most(figures)) };
  const shown = rounded(value ?? Number.NaN);
  const figure = figureOf(value);
  return {
    name,
    label,
    unit,
    ...figure,
    measured: figure.measured + remark,
    ...(parts && { parts: parts.map((part) => ({ ...part, ...figureOf(part.value) })) }),
    professional: range ? { ...range, text: formatMeasure([range.min, range.max], unit, speed) } : null,
    outside: range && shown < range.min ? "below" : range && shown > range.max ? "above" : null,
    ...evidence,
  };
}

/** "98.0 m", or for two values and a speed "88.6–115.4 m, 14.2–18.5 s". */
export function formatMeasure(values: readonly number[], unit: MapMeasure["unit"], speed?: number): string {
  const numbers = values.map((value) => value.toFixed(DECIMALS[unit]));
  const text = (unit === "" ? numbers.map(Number) : numbers).join("–");
  const times = speed ? `, ${values.map((value) => (value / speed).toFixed(1)).join("–")} s` : "";
  return `${text}${unit.startsWith("m") ? " " : ""}${unit}${times}`;
}
