// Runs in a page before its own scripts. Each of WebGL's draw calls goes to `window.onDrawCall` instead, and is carried
// out only if that calls `draw`. Shaders are still compiled and linked, and buffers are still filled.

(() => {
  function intercept(owner, name, gl) {
    const original = Object.getPrototypeOf(owner)[name] ?? owner[name];
    owner[name] = function (...args) {
      const instances = /Instanced|multi/.test(name) ? args.at(-1) : 0;
      window.onDrawCall?.({ gl: gl ?? this, instances, draw: () => original.apply(this, args) });
    };
  }

  const { prototype } = WebGL2RenderingContext;
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"])
    intercept(prototype, name);

  const { getExtension } = prototype;
  prototype.getExtension = function (wanted) {
    const extension = getExtension.call(this, wanted);
    if (wanted === "WEBGL_multi_draw" && extension)
      for (const name of ["multiDrawArraysWEBGL", "multiDrawElementsWEBGL"]) intercept(extension, name, this);
    return extension;
  };
})();
