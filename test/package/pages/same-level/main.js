import { fetchScene } from "levelwave";
import { levelsOf } from "./levels.js";

window.result = await levelsOf(
  (name) => fetchScene(`/scenes/${name}.json`),
  new URLSearchParams(location.search).getAll("scene"),
);
