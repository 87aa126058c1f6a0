import { AmbientLight, Color, Group, PerspectiveCamera, Scene, WebGLRenderer } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { loadKit, memoryFiles } from "../../../../src/index.ts";
import { LevelObject } from "../../../../src/three/index.ts";

const [WIDTH, HEIGHT] = [480, 360];
const renderer = new WebGLRenderer();
renderer.setSize(WIDTH, HEIGHT);
const camera = new PerspectiveCamera(40, WIDTH / HEIGHT);

/**
 * Draws an object, shows the picture on the page, and returns its pixels. With `inMirror`, the camera and the picture
 * are mirrored: a negative scale on the object would make three.js light its normal maps from the wrong side.
 */
function photograph(object, caption, inMirror = false) {
  camera.position.set(inMirror ? -0.4 : 4.4, 4.2, 7.2);
  camera.lookAt(2, 0.4, 2);
  const scene = new Scene().add(object, new AmbientLight(0xffffff, 0.5));
  scene.background = new Color(0x20242c);
  renderer.render(scene, camera);
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const context = document.body.appendChild(canvas).getContext("2d");
  if (inMirror) context.setTransform(-1, 0, 0, 1, WIDTH, 0);
  context.drawImage(renderer.domElement, 0, 0);
  context.resetTransform();
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  Object.assign(context, { fillStyle: "white", font: "15px sans-serif" }).fillText(caption, 10, 22);
  return data;
}

/** The share of pixels in which some channel differs by more than a few steps. */
function difference(a, b) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 4)) count++;
  return count / (WIDTH * HEIGHT);
}

/** Every material by name, as three.js saves it, with each texture's settings in place of its id. */
function materialsOf(root) {
  const described = root.getObjectsByProperty("isMesh", true).map(({ material, geometry }) => {
    const { uuid: _uuid, textures = [], images: _images, ...properties } = material.toJSON();
    for (const { uuid, image: _image, userData: _userData, ...settings } of textures)
      for (const key of Object.keys(properties)) if (properties[key] === uuid) properties[key] = settings;
    return [material.name, { ...properties, attributes: Object.keys(geometry.attributes).sort() }];
  });
  return Object.fromEntries(described);
}

const openKit = (files) =>
  loadKit(memoryFiles(files.map(([path, content]) => [path, Uint8Array.from(content)])), "kit");

window.compare = async (files, { turns, mirrored }) => {
  const placements = [{ cell: [0, 0, 0], module: "shrine", turns, mirrored }];
  const ours = new LevelObject({ kit: await openKit(files), size: [1, 1, 1], placements });
  await ours.ready;
  const { scene } = await new GLTFLoader().parseAsync(Uint8Array.from(files[0][1]).buffer, "");
  const theirs = new Group().add(scene);
  theirs.position.set(2, 0, 2);
  theirs.rotation.y = ((mirrored ? -turns : turns) * Math.PI) / 2;
  const how = `turned ${90 * turns}°${mirrored ? ", mirrored" : ""}`;
  const pictures = [
    photograph(ours, `LevelObject, ${how}`),
    photograph(theirs, `GLTFLoader, ${how}`, mirrored),
  ];
  const background = pictures[0].map((_, at) => pictures[0][at % 4]);
  return {
    differing: difference(...pictures),
    covered: difference(pictures[0], background),
    materials: [ours, theirs].map(materialsOf),
  };
};

window.drawMany = async (files, count) => {
  const placements = Array.from({ length: count }, (_, x) => ({
    cell: [x, 0, 0],
    module: "shrine",
    turns: 0,
    mirrored: false,
  }));
  const object = new LevelObject(
    { kit: await openKit(files), size: [count, 1, 1], placements },
    { maxLights: 2 },
  );
  const torches = object.getObjectsByProperty("name", "Torch");
  const scene = new Scene().add(object);
  return [0, count - 1].map((x) => {
    object.position.x = -4 * x;
    renderer.render(scene, camera);
    return { isLit: torches[x].layers.test(camera.layers), programs: renderer.info.programs.length };
  });
};
