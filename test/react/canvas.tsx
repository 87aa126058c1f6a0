import { createRoot, extend, type ReconcilerRoot, type RootState } from "@react-three/fiber";
import { StrictMode, useEffect } from "react";
import { Group, Object3D } from "three";
import { afterEach, beforeEach, vi } from "vitest";

extend({ Group, Object3D });

let root: ReconcilerRoot<HTMLCanvasElement>;
export let state: RootState;
export const until = (isDone) => vi.waitUntil(isDone, { timeout: 60_000, interval: 5 });

function AfterEffects({ run }) {
  useEffect(() => void run());
  return null;
}

export const render = (element) =>
  new Promise((done) => {
    const tree = (
      <StrictMode>
        {element}
        <AfterEffects run={done} />
      </StrictMode>
    );
    state = root.render(tree).getState();
  });

/** Gives each test of the file a canvas that draws nothing. */
export function withCanvas() {
  beforeEach(async () => {
    const gl = { render() {}, setSize() {}, setPixelRatio() {} };
    root = await createRoot({}).configure({
      gl,
      frameloop: "never",
      size: { width: 1, height: 1, top: 0, left: 0 },
    });
  });
  afterEach(() => render(null));
}
