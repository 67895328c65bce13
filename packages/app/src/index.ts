export { inLanguage } from "./messages/language.js";
