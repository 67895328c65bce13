// For the app's page, which shows the same map and charts.
export { type MapView, onScreen } from "../src/draw/map-view.js";
export { type Choice, COLOUR_COUNT, type Earth, type Point, type Scene } from "../src/draw/scene.js";
export { Times } from "../src/draw/times.js";
export { choiceAt } from "./choosing.js";
export { clamp, find } from "./dom.js";
export { GanttChart } from "./gantt.js";
export { addGestures } from "./gestures.js";
export { HarvestMap } from "./map.js";
