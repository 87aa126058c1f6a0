import { create } from "zustand";
import type { Face, Orientation, Vec3 } from "../../index.ts";

export const TABS = ["Generate", "Edit", "Seeds", "Kit", "Regions"] as const;
export type Tab = (typeof TABS)[number];

export type Tool =
  "select" | "place" | "erase" | "pin" | "lock" | "box" | "brush" | "centre" | "region" | "weight";

/** What the viewport points at to back up a row of the checklist. */
export type Evidence =
  { readonly requirement: string } | { readonly path: number } | { readonly fault: number };

/** How the designer looks at the project. None of it is saved or undone. */
interface ViewState {
  readonly tab: Tab;
  readonly tool: Tool;
  /** The module chosen in the palette and the kit, and how it is held. */
  readonly module?: string;
  readonly orientation: Orientation;
  readonly face?: Face;
  /** In cells. */
  readonly brushWidth: number;
  readonly hovered?: Vec3;
  readonly selected?: Vec3;
  readonly area: readonly Vec3[];
  /** The cell of the landmark that is being dragged. */
  readonly carried?: Vec3;
  /** The highest storey shown, and the one worked on. Unset shows all. */
  readonly storey?: number;
  readonly showsGrid: boolean;
  readonly showsNavmesh: boolean;
  readonly showsPaths: boolean;
  readonly evidence?: Evidence;
  /** A new object frames the level again. */
  readonly framing: { readonly from: "corner" | "above" };
  readonly isWalking: boolean;
  readonly showsShortcuts: boolean;
  /** What the region tools paint. */
  readonly region: number;
  readonly weight: { readonly name?: string; readonly factor: number };
}

/** What means nothing in another project. */
export const FRESH_VIEW = {
  module: undefined,
  orientation: { turns: 0, mirrored: false },
  face: undefined,
  hovered: undefined,
  selected: undefined,
  area: [],
  carried: undefined,
  storey: undefined,
  evidence: undefined,
  isWalking: false,
  region: 0,
  weight: { factor: 5 },
} satisfies Partial<ViewState>;

export const useView = create<ViewState>(() => ({
  ...FRESH_VIEW,
  tab: "Generate",
  tool: "select",
  brushWidth: 3,
  showsGrid: false,
  showsNavmesh: false,
  showsPaths: true,
  framing: { from: "corner" },
  showsShortcuts: false,
}));

export const setView = useView.setState;

export function openTab(tab: Tab): void {
  // An area is only of use, and only explained, in the tabs that have tools for it.
  setView(({ area }) => ({
    tab,
    tool: "select",
    isWalking: false,
    area: tab === "Edit" || tab === "Regions" ? area : [],
  }));
}
