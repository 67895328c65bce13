export { alns } from "./engine.js";
