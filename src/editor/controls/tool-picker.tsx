import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { setView, type Tool, useView } from "../state/view-store.ts";
import { Button } from "./button.tsx";

/** A tool as a panel offers it. */
export interface ToolChoice {
  readonly tool: Tool;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  readonly help: string;
}

/** A tile for each tool, and how to use the active one. */
export function ToolPicker({ tools }: { readonly tools: readonly ToolChoice[] }): ReactNode {
  const active = useView((view) => view.tool);
  return (
    <>
      <div className="tools">
        {tools.map(({ tool, help: _help, ...button }) => (
          <Button
            key={tool}
            look="tile"
            {...button}
            pressed={tool === active}
            onClick={() => setView({ tool })}
          />
        ))}
      </div>
      <p className="hint two-lines">{tools.find(({ tool }) => tool === active)?.help}</p>
    </>
  );
}
