import { LevaPanel, useControls, useCreateStore } from "leva";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";

interface ParameterField<Value> {
  readonly label: string;
  readonly hint?: string;
  readonly value: Value;
  /** The changes of one drag or one entry share a `gesture`, to be undone together. */
  set(value: Value, gesture: string): void;
}

/** One row of `Parameters`: a number, a text or a choice, or a checkbox. */
export type Parameter =
  | (ParameterField<number> & {
      readonly min?: number;
      readonly max?: number;
      readonly step?: number;
      readonly whole?: boolean;
    })
  | (ParameterField<string> & {
      /** Each label and its value. */ readonly choices?: readonly (readonly [string, string])[];
    })
  | ParameterField<boolean>;

const THEME = {
  colors: {
    elevation1: "transparent",
    elevation2: "transparent",
    elevation3: "var(--field)",
    accent1: "var(--line-strong)",
    accent2: "var(--accent)",
    accent3: "var(--accent)",
    highlight1: "var(--text-faint)",
    highlight2: "var(--text-soft)",
    highlight3: "var(--text)",
    toolTipBackground: "#343b47",
    toolTipText: "#e6e9ee",
  },
  radii: { sm: "6px", lg: "0" },
  space: { sm: "8px", md: "8px", rowGap: "6px", colGap: "8px" },
  fonts: { mono: "var(--font)", sans: "var(--font)" },
  fontSizes: { root: "12.5px", toolTip: "12px" },
  sizes: { controlWidth: "58%", rowHeight: "26px", numberInputMinWidth: "50px" },
};

/** Two decimals, or for a value below 0.1 as many as its first two significant digits need. */
function decimalsToShow({ value }: Parameter): number {
  if (typeof value !== "number" || value === 0 || Math.abs(value) >= 0.1) return 2;
  return Math.max(2, Number(value.toPrecision(2)).toFixed(12).replace(/0+$/, "").split(".")[1].length);
}

/** The value as leva rounds it. leva writes that back when a field loses the focus, which is not a change. */
function displayedValue(parameter: Parameter): Parameter["value"] {
  const { value } = parameter;
  return typeof value === "number" ? Number(value.toFixed(decimalsToShow(parameter))) : value;
}

/** A leva panel as a controlled component: it shows each parameter's `value`, and calls its `set` on an edit. */
export function Parameters({ of }: { readonly of: readonly Parameter[] }): ReactNode {
  // leva reads its schema once, so the fields are mounted anew when anything but their values changes.
  const structure = JSON.stringify(
    of.map((parameter) => ({ ...parameter, value: decimalsToShow(parameter) })),
  );
  return (
    <div className="parameters">
      <Fields key={structure} of={of} />
    </div>
  );
}

function Fields({ of }: { readonly of: readonly Parameter[] }): ReactNode {
  const store = useCreateStore();
  const prefix = useId();
  const latest = useRef(of);
  latest.current = of;
  const [edits, setEdits] = useState(0);
  const gestures = useRef(0);

  const toLevaInput = (parameter: Parameter, index: number): object => {
    const {
      value: _value,
      set: _set,
      choices,
      whole,
      ...settings
    } = { choices: undefined, whole: false, ...parameter };
    return {
      ...settings,
      ...(typeof parameter.value === "number" && (whole ? { step: 1 } : { pad: decimalsToShow(parameter) })),
      // A type is stated so that leva does not take a name such as "red" for a colour.
      ...(choices
        ? { options: Object.fromEntries(choices) }
        : { type: typeof parameter.value === "string" ? "STRING" : undefined }),
      value: displayedValue(parameter),
      onEditEnd: () => gestures.current++,
      onChange(
        given: Parameter["value"],
        path: string,
        { initial, fromPanel }: { initial: boolean; fromPanel: boolean },
      ): void {
        const field: ParameterField<Parameter["value"]> = latest.current[index];
        const value = whole ? Math.round(Number(given)) : given;
        if (initial || !fromPanel) return;
        if (typeof value !== "number") gestures.current++;
        if (value !== displayedValue(latest.current[index])) field.set(value, `${path} ${gestures.current}`);
        setEdits((count) => count + 1);
      },
    };
  };
  const schema = (): Record<string, never> =>
    // leva infers its types from a literal schema, which this is not.
    Object.fromEntries(
      of.map((parameter, index) => [prefix + index, toLevaInput(parameter, index) as never]),
    );
  const [, set] = useControls(schema, { store });

  // Copies the values into leva. `edits` makes this run after a refused edit too, which resets the field.
  const values = JSON.stringify(of.map(displayedValue));
  useEffect(() => {
    const differing = (JSON.parse(values) as unknown[])
      .map((value, index) => [prefix + index, value] as const)
      .filter(([path, value]) => store.get(path) !== value);
    if (differing.length > 0) set(Object.fromEntries(differing));
  }, [values, edits, prefix, set, store]);

  return <LevaPanel store={store} theme={THEME} titleBar={false} hideCopyButton fill flat />;
}

export function choicesOf(
  names: readonly string[],
  label = (name: string): string => name,
): [string, string][] {
  return names.map((name) => [label(name), name]);
}
