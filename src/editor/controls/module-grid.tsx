import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Kit, Module } from "../../index.ts";
import { renderThumbnail } from "../viewport/thumbnails.ts";

interface ModuleGridProps {
  readonly kit: Kit;
  readonly modules: readonly Module[];
  readonly chosen: Module;
  /** The names of the modules to mark as having a problem. */
  readonly flagged?: ReadonlySet<string>;
  readonly onChoose: (module: Module) => void;
}

/** A kit's modules as thumbnails, with a search by name, tag and category. */
export function ModuleGrid({ kit, modules, chosen, flagged, onChoose }: ModuleGridProps): ReactNode {
  const [search, setSearch] = useState("");
  const wanted = search.trim().toLowerCase();
  const found = modules.filter(({ name, tags, category = "" }) =>
    [name, category, ...tags].some((word) => word.toLowerCase().includes(wanted)),
  );
  return (
    <>
      <input
        type="search"
        aria-label="Find a module"
        placeholder="Find by name, tag or category"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <div className="module-grid">
        {found.map((module) => (
          <button
            key={module.name}
            type="button"
            title={module.name}
            className={flagged?.has(module.name) ? "card flagged" : "card"}
            aria-pressed={module.name === chosen.name}
            onClick={() => onChoose(module)}
          >
            <Thumbnail kit={kit} module={module} />
            <span>{module.name}</span>
          </button>
        ))}
      </div>
      {found.length === 0 && <p className="hint">No module matches.</p>}
    </>
  );
}

/** Drawn only once it scrolls into view. */
export function Thumbnail({ kit, module }: { readonly kit: Kit; readonly module: Module }): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!frame.current || module.mesh.length === 0) return setUrl(undefined);
    const cleanup = new AbortController();
    const observer = new IntersectionObserver(async (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      const drawn = await renderThumbnail(kit, module, cleanup.signal);
      if (!cleanup.signal.aborted) setUrl(drawn);
    });
    observer.observe(frame.current);
    return () => {
      observer.disconnect();
      cleanup.abort();
    };
  }, [kit, module]);
  return (
    <i ref={frame} className={module.mesh.length === 0 ? "thumbnail empty" : "thumbnail"}>
      {url && <img src={url} alt="" draggable={false} />}
    </i>
  );
}
