// The report is complete without this script, which adds zooming, choosing, the time slider and the print buttons.
import type { Scene } from "../src/draw/scene.js";
import { Times } from "../src/draw/times.js";
import { enableChoosing } from "./choosing.js";
import { enableDays } from "./days.js";
import { find } from "./dom.js";
import { GanttChart } from "./gantt.js";
import { addGestures } from "./gestures.js";
import { HarvestMap } from "./map.js";
import { enablePlayer } from "./player.js";
import { enablePrinting } from "./printing.js";
import type { View } from "./view.js";

function startViews(scene: Scene): View[] {
  const times = new Times(scene.frame);
  const gantt = new GanttChart(find("#gantt"), scene, times);
  const map = scene.ground && new HarvestMap(find("#map"), scene, scene.ground, times);
  const views = map ? [gantt, map] : [gantt];
  addGestures(gantt, "sideways");
  if (map) addGestures(map, "all");
  for (const view of views) view.draw();
  enableChoosing(scene, views);
  enablePlayer(scene, times, views);
  return views;
}

// A driver's page has no charts.
const scene: Scene | undefined = JSON.parse(document.querySelector("#scene")?.textContent ?? "null") ?? undefined;
document.body.classList.add("has-script");
if (scene) enableDays(scene.frame);
enablePrinting(scene?.fields.length ? startViews(scene) : []);
