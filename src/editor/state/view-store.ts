import { create } from "zustand";
import type { Face, Kit, Orientation, Vec3 } from "../../index.ts";

export const TABS = ["Generate", "Paint", "Rooms", "Edit", "Seeds", "Kit", "Regions"] as const;
export type Tab = (typeof TABS)[number];

export type Tool =
  | "select"
  | "paint"
  | "add-room"
  | "link"
  | "place"
  | "erase"
  | "pin"
  | "lock"
  | "box"
  | "brush"
  | "centre"
  | "region"
  | "weight";

/** A row of the checklist: a requirement or a measure by name, or any other by its index in the report. */
export type ChecklistRow =
  | { readonly requirement: string }
  | { readonly measure: string }
  | { readonly path: number }
  | { readonly fault: number }
  | { readonly warning: number };

/** The state of the interface: tab, tool, selection and overlays. None of it is saved or undone. */
interface ViewState {
  readonly tab: Tab;
  readonly tool: Tool;
  /** The active module, chosen in the palette or the Kit tab. */
  readonly module?: string;
  /** The orientation that the active module is placed in. */
  readonly orientation: Orientation;
  /** The active module's face that is chosen in the Kit tab. */
  readonly face?: Face;
  /** In cells. */
  readonly brushWidth: number;
  readonly hovered?: Vec3;
  readonly selected?: Vec3;
  readonly area: readonly Vec3[];
  /** The cell of the landmark that is being dragged. */
  readonly draggedLandmark?: Vec3;
  /** The highest storey shown, and the one worked on. Unset shows all. */
  readonly storey?: number;
  readonly showsGrid: boolean;
  readonly showsNavmesh: boolean;
  readonly showsPaths: boolean;
  /** The row whose cells and lines the viewport shows. */
  readonly highlightedRow?: ChecklistRow;
  /** Setting it to a new object, even an equal one, frames the level again. */
  readonly framing: { readonly from: "corner" | "above" };
  readonly isWalking: boolean;
  readonly showsShortcuts: boolean;
  readonly showsRoles: boolean;
  /** The index of the region that the region tools edit. */
  readonly region: number;
  /** What the weight brush paints: a factor for a category, a tag or a module. */
  readonly weight: { readonly name?: string; readonly factor: number };
}

/** The factor that the weight brush and a newly favoured name start with. */
export const DEFAULT_FACTOR = 5;

/** The state that is reset when another project is opened. */
const VIEW_RESET = {
  module: undefined,
  orientation: { turns: 0, mirrored: false },
  face: undefined,
  hovered: undefined,
  selected: undefined,
  area: [],
  draggedLandmark: undefined,
  storey: undefined,
  highlightedRow: undefined,
  isWalking: false,
  region: 0,
  weight: { factor: DEFAULT_FACTOR },
} satisfies Partial<ViewState>;

export const useView = create<ViewState>(() => ({
  ...VIEW_RESET,
  tab: "Generate",
  tool: "select",
  brushWidth: 3,
  showsGrid: false,
  showsNavmesh: false,
  showsPaths: true,
  framing: { from: "corner" },
  showsShortcuts: false,
  showsRoles: false,
}));

export const setView = useView.setState;

/** The area if there is one, or else the selected cell. */
export function selectedCells(
  { area, selected }: Pick<ViewState, "area" | "selected"> = useView.getState(),
): readonly Vec3[] {
  return area.length > 0 || !selected ? area : [selected];
}

/** For a new level. One with ceilings is cut open at its ground floor, since they would hide every room. */
export function resetView({ parts }: Kit): void {
  setView({ ...VIEW_RESET, storey: parts?.ceilings.length ? 0 : undefined });
}

export function openTab(tab: Tab): void {
  // Only the Edit and Regions tabs have tools for an area, so the others deselect it.
  setView(({ area }) => ({
    tab,
    tool: tab === "Paint" ? "paint" : "select",
    isWalking: false,
    area: tab === "Edit" || tab === "Regions" ? area : [],
  }));
}
