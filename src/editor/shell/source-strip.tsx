import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { closeDropped, openSource } from "../actions/opening.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import type { ProjectSource } from "../project/project.ts";
import { projectIfOpen, useProjects } from "../state/project-store.ts";
import { titled } from "../wording.ts";

const KINDS = { disk: "on disk", dropped: "in this browser", example: "example" };

const nameOf = ({ name, kind }: ProjectSource): string => (kind === "example" ? titled(name) : name);

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ inline: "nearest", block: "nearest" });
}

function close(source: ProjectSource): void {
  if (confirm(`Close ${source.name}? This browser forgets its files and whatever you have not saved.`))
    closeDropped(source);
}

/** A row of the projects that can be opened: the one on disk, the dropped ones, and the examples. */
export function SourceStrip(): ReactNode {
  const [sources, unsavedIds] = [
    useProjects((state) => state.sources),
    useProjects((state) => state.unsavedIds),
  ];
  const open = useProjects((state) => projectIfOpen(state)?.source.id);
  const choose = (source: ProjectSource): void => (source.id === open ? undefined : openSource(source));
  const items = sources.map((source) => ({
    label: nameOf(source),
    detail: KINDS[source.kind] + (unsavedIds.has(source.id) ? ", unsaved" : ""),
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
              {unsavedIds.has(source.id) && <i className="dot" title="Has unsaved changes" aria-hidden />}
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
