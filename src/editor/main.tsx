import { createRoot } from "react-dom/client";
import { watchDisk } from "./actions/disk-sync.ts";
import { openAtStart } from "./actions/opening.ts";
import { IS_SERVED } from "./project/disk.ts";
import { App } from "./shell/app.tsx";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { checkOnEveryChange } from "./state/checks.ts";
import { autosaveDrafts } from "./state/drafts.ts";

autosaveDrafts();
checkOnEveryChange();
listenForShortcuts();
openAtStart();
if (IS_SERVED) watchDisk();

createRoot(document.getElementById("app") as HTMLElement).render(<App />);
