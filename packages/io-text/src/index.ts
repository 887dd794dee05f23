export type { TextOptions } from "./options";
export { parseText, readText, type TextSource } from "./read";
