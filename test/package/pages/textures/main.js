import { loadLevel } from "levelwave";
import { LevelObject } from "levelwave/three";
import { EXPORT_FORMATS } from "levelwave/tools";
import { AmbientLight, ObjectLoader, OrthographicCamera, Scene, WebGLRenderer } from "three";

const renderer = new WebGLRenderer();
const camera = new OrthographicCamera(-0.1, 0.1, 0.1, -0.1);
camera.position.set(1, 9, 1);
camera.lookAt(1, 0, 1);

function colourOf(object) {
  renderer.render(new Scene().add(object, new AmbientLight("white", Math.PI)), camera);
  const [gl, pixel] = [renderer.getContext(), new Uint8Array(4)];
  gl.readPixels(9, 9, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return [...pixel.slice(0, 3)];
}

const colours = [];
for (const name of ["draco", "meshopt"]) {
  const { level } = await loadLevel(`/${name}.glb`, { size: [1, 1, 1] });
  const object = new LevelObject(level);
  await object.ready;
  const json = await EXPORT_FORMATS.find(({ ending }) => ending === ".three.json").write(level.kit, level);
  colours.push(colourOf(object), colourOf(await new ObjectLoader().parseAsync(JSON.parse(json))));
}
window.result = colours;
