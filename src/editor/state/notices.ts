import { create } from "zustand";
import type { Vec3 } from "../../index.ts";

interface Notice {
  readonly kind: "info" | "error";
  readonly text: string;
  /** The cells that it is about, which the viewport marks. */
  readonly cells?: readonly Vec3[];
  /** What an action did or broke beyond what was asked. They are shown over the viewport. */
  readonly remarks?: readonly string[];
}

/** The outcome of the latest action. An error stays until it is dismissed or the next action begins. */
export const useNotice = create<{ readonly notice?: Notice }>(() => ({}));

export function inform(text: string): void {
  useNotice.setState({ notice: { kind: "info", text } });
}

/** Like `inform`. What the tasks before it in the queue had to say stays in view. */
export function informWithRemarks(text: string, remarks: readonly string[]): void {
  const { notice } = useNotice.getState();
  const earlier = notice?.kind === "error" ? [notice.text] : (notice?.remarks ?? []);
  useNotice.setState({ notice: { kind: "info", text, remarks: [...new Set([...earlier, ...remarks])] } });
}

export function warn(text: string, cells?: readonly Vec3[]): void {
  useNotice.setState({ notice: { kind: "error", text, cells } });
}

export function warnOf(error: unknown): void {
  warn(error instanceof Error ? error.message : String(error));
}

export function dismissNotice(): void {
  useNotice.setState({ notice: undefined });
}
