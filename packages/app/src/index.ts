// For the command only. Users cannot import this file, so it may change freely.
export { SEASON_FILE } from "./folder/layout.js";
export { startApp } from "./server.js";
