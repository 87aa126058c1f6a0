import { loadLevel } from "levelwave";
import { LevelCollider, LevelObject, markersOf } from "levelwave/three";
import { PerspectiveCamera, Scene, WebGLRenderer } from "three";

const { level } = await loadLevel("/scenes/arena.json");
const camera = new PerspectiveCamera();
camera.position.copy(markersOf(level, "spawn")[0].position).y += 100;
// Only what is in view is drawn.
camera.rotateX(-Math.PI / 2);
new WebGLRenderer().render(new Scene().add(new LevelObject(level), new LevelCollider(level)), camera);
window.addNavmesh = () => loadLevel("/scenes/arena.json", { navmesh: true }).then(() => {});
