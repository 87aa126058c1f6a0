import { createRoot } from "react-dom/client";
import { followDisk } from "./actions/disk-sync.ts";
import { openAtStart } from "./actions/opening.ts";
import { IS_SERVED } from "./project/disk.ts";
import { App } from "./shell/app.tsx";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { keepDrafts } from "./state/drafts.ts";
import { keepChecking } from "./state/findings.ts";

keepDrafts();
keepChecking();
listenForShortcuts();
openAtStart();
if (IS_SERVED) followDisk();

createRoot(document.getElementById("app") as HTMLElement).render(<App />);
