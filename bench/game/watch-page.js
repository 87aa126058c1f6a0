// Runs in the page before its own scripts. It counts the draw calls of the first frame, notes when that frame is
// finished, and puts the marks "wait" and "resume" round each call in which the page waits for the graphics driver.

const { prototype } = WebGL2RenderingContext;
const SHADER_CALLS = [
  "compileShader",
  "linkProgram",
  "getShaderParameter",
  "getShaderInfoLog",
  "getProgramParameter",
  "getProgramInfoLog",
];

function markCalls(owner, name) {
  const call = owner[name];
  owner[name] = function (...args) {
    performance.mark("wait");
    const result = call.apply(this, args);
    performance.mark("resume");
    return result;
  };
}

for (const name of [...SHADER_CALLS, "readPixels"]) markCalls(prototype, name);
markCalls(HTMLCanvasElement.prototype, "getContext");

let calls = 0;

function finishFrame(gl) {
  // Reading a pixel waits until the frame is drawn.
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  window.firstFrame = { shownMs: performance.now(), calls };
  window.requestAnimationFrame = () => 0;
}

window.onDrawCall = ({ gl, draw }) => {
  if (window.firstFrame) return;
  // The microtask runs when the callback that draws has returned.
  if (calls++ === 0) queueMicrotask(() => finishFrame(gl));
  draw();
};
