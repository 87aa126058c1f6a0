import fc from "fast-check";
import { expect, it } from "vitest";
import { afterSave, differingFiles, rebase } from "../../../src/editor/project/bases.ts";
import { back, forward, record } from "../../../src/editor/state/history.ts";
import { draftWith, memoryBrowser } from "./memory-browser.ts";

// The drafts, the bases and the history are the editor's own. `Tab` calls them as its actions do, without a worker or a
// server. A scene is the list of the edits that it has, and that list is also its digest.

const [ID, FILE] = ["disk:level.json", "level.json"];
const editsIn = (text) => text.split(" ").filter(Boolean);

class Tab {
  bases = [];
  history = { done: [], undone: [] };

  static async open(world, before, chooses) {
    const tab = Object.assign(new Tab(), { world, page: await world.browser.openPage(before?.page) });
    const { drafts } = tab.page;
    const left = await drafts.readLeft(ID);
    const adopts = !drafts.get(ID) && (left.length === 1 || (left.length > 1 && chooses));
    const draft = adopts ? await drafts.adopt(left[0].key) : drafts.get(ID);
    tab.saved = { text: world.disk };
    const digests = rebase(draft?.digests ?? {}, tab.onDisk, draft ? [FILE] : []);
    await tab.commit("Open", draft ? { text: draft.scene.seed } : tab.saved, tab.addBase(digests));
    return tab;
  }

  get step() {
    return this.history.done.at(-1);
  }

  get text() {
    return this.step.value.scene.text;
  }

  get base() {
    return this.bases[this.step.value.base];
  }

  get onDisk() {
    return { [FILE]: this.world.disk };
  }

  get hasChanges() {
    return this.step.value.scene !== this.saved;
  }

  addBase(digests) {
    this.bases = [...this.bases, { sourceId: ID, digests }];
    return this.bases.length - 1;
  }

  commit(label, scene, base = this.step.value.base) {
    this.history = record(this.history, { label, value: { scene, base } });
    return this.autosave();
  }

  autosave() {
    const draft = draftWith(this.text, { digests: this.base.digests });
    return this.page.drafts.write(ID, this.hasChanges ? draft : undefined);
  }

  async follow(discards = false) {
    const isChanged = this.saved.text !== this.world.disk;
    const keeps = this.hasChanges && !discards;
    if (isChanged) this.saved = { text: this.world.disk };
    if (!keeps && (isChanged || discards))
      await this.commit("Reload", this.saved, this.addBase(rebase(this.base.digests, this.onDisk, [])));
  }

  get isStale() {
    return differingFiles(this.base.digests, this.onDisk).length > 0 && this.text !== this.world.disk;
  }

  async write() {
    this.world.disk = this.text;
    this.bases = afterSave(this.bases, this.base, this.onDisk);
    this.saved = this.step.value.scene;
    await this.autosave();
  }
}

/** Runs the steps. After each, every edit that its maker has not given up must be on disk or in a stored draft. */
async function play(steps) {
  const world = { browser: memoryBrowser(), disk: "base" };
  const tabs = [await Tab.open(world), await Tab.open(world)];
  const owed = new Set();
  const giveUp = (text, except) => {
    for (const edit of editsIn(text)) if (!editsIn(except).includes(edit)) owed.delete(edit);
  };
  let questions = 0;

  for (const [number, [at, action, answer]] of steps.entries()) {
    const tab = tabs[at];
    const [before, hadChanges] = [tab.text, tab.hasChanges];
    if (action === "edit") {
      owed.add(`e${number}`);
      await tab.commit(`e${number}`, { text: `${before} e${number}` });
    } else if (action === "undo" || action === "redo") {
      if (action === "undo") owed.delete(tab.step.label);
      tab.history = (action === "undo" ? back : forward)(tab.history);
      giveUp(before, `${tab.text} ${world.disk}`);
      await tab.autosave();
    } else if (action === "poll") await tab.follow();
    else if (action === "save") {
      if (tab.isStale) await tab.follow();
      const isAsked = tab.isStale;
      questions += Number(isAsked);
      if (isAsked && answer === "mine") giveUp(world.disk, tab.text);
      if (isAsked && answer === "disk") giveUp(tab.text, world.disk);
      if (!isAsked || answer === "mine") await tab.write();
      else if (answer === "disk") await tab.follow(true);
    } else {
      tab.page.close();
      const session = { reload: tab, duplicate: tabs[1 - at], close: undefined }[action];
      tabs[at] = await Tab.open(world, session, answer !== "cancel");
      if (action === "reload" && hadChanges) expect(tabs[at].text).toBe(before);
    }
    const kept = [world.disk, ...[...world.browser.records.values()].map(({ scene }) => scene.seed)].flatMap(
      editsIn,
    );
    expect([...owed].filter((edit) => !kept.includes(edit))).toEqual([]);
  }
  return questions;
}

const ACTIONS = ["edit", "edit", "save", "save", "poll", "undo", "redo", "reload", "close", "duplicate"];
const stepsIn = (tabs, actions) =>
  fc.array(
    fc.tuple(
      fc.constantFrom(...tabs),
      fc.constantFrom(...actions),
      fc.constantFrom("mine", "disk", "cancel"),
    ),
    { maxLength: 40, size: "max" },
  );

it("no order of edits, saves, undos and reloads in two tabs loses work without asking", async () => {
  const property = fc.asyncProperty(stepsIn([0, 1], ACTIONS), async (steps) => void (await play(steps)));
  await fc.assert(property, { seed: 18, numRuns: 500 });
});

it("a tab that works alone is never asked", async () => {
  const property = fc.asyncProperty(stepsIn([0], ACTIONS), async (steps) => (await play(steps)) === 0);
  await fc.assert(property, { seed: 18, numRuns: 150 });
});

it("a tab that undoes another's save is asked before it saves", async () => {
  const steps = ["0 edit", "0 save", "1 poll", "1 undo", "1 save"].map((step) => step.split(" "));
  expect(await play(steps)).toBe(1);
});
