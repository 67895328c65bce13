export type * from "../../src/season/protocol.js";
