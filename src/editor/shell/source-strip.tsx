import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { closeDropped, openSource } from "../actions/opening.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import type { Source } from "../project/project.ts";
import { presentOf, useProjects } from "../state/project-store.ts";
import { titled } from "../wording.ts";

const KINDS = { disk: "on disk", dropped: "in this browser", example: "example" };

const nameOf = ({ name, kind }: Source): string => (kind === "example" ? titled(name) : name);

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ inline: "nearest", block: "nearest" });
}

function close(source: Source): void {
  if (confirm(`Close ${source.name}? This browser forgets its files and whatever you have not saved.`))
    closeDropped(source);
}

/** The opened file, whatever was dropped, and the examples. */
export function SourceStrip(): ReactNode {
  const [sources, drafted] = [useProjects((state) => state.sources), useProjects((state) => state.drafted)];
  const open = useProjects((state) => presentOf(state)?.source.id);
  const choose = (source: Source): void => (source.id === open ? undefined : openSource(source));
  const items = sources.map((source) => ({
    label: nameOf(source),
    detail: KINDS[source.kind] + (drafted.has(source.id) ? ", unsaved" : ""),
    choose: () => choose(source),
  }));
  return (
    <nav className="group sources" aria-label="Scenes">
      <div className="strip" onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}>
        {sources.map((source) => (
          <span
            key={source.id}
            ref={source.id === open ? reveal : undefined}
            className="source"
            data-open={source.id === open}
          >
            <button type="button" aria-current={source.id === open} onClick={() => choose(source)}>
              {nameOf(source)}
              {drafted.has(source.id) && <i className="dot" title="Has unsaved changes" aria-hidden />}
            </button>
            {source.kind === "dropped" && (
              <Button look="icon" icon={X} label={`Close ${source.name}`} onClick={() => close(source)} />
            )}
          </span>
        ))}
      </div>
      <Menu look="icon" icon={ChevronDown} label="All scenes" items={items} />
    </nav>
  );
}
