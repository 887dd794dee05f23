import { dirname, extname } from "node:path";
import { STANDARD } from "../input";
import { statsOf } from "../output";

/** Whether an argument is plainly a file: one that exists, with an ending or a folder in its name. */
function isPlainFile(text: string): boolean {
  return text === STANDARD || (/[./\\]/.test(text) && statsOf(text)?.isDirectory() === false);
}

/** Whether an argument lies in a folder that exists, unlike the unit `km/h` or the topic `/imu`. */
function isInFolder(text: string): boolean {
  const folder: string = dirname(text);
  return extname(text) !== "" && ![".", "/"].includes(folder) && statsOf(folder) !== undefined;
}

/** Tells the further files among the arguments of `info` from the words to search for. */
export function splitArguments(
  first: string,
  rest: readonly string[],
): { files: string[]; words: string[] } {
  const plain: string[] = rest.filter(isPlainFile);
  const endings = new Set([first, ...plain].map((file) => extname(file).toLowerCase()));
  // A word such as `speed` stays a word beside one log, even if a file happens to have that name.
  const takesBareNames: boolean = plain.length > 0 || (first !== STANDARD && endings.has(""));
  const isFile = (text: string): boolean =>
    plain.includes(text) ||
    (takesBareNames && statsOf(text) !== undefined) ||
    // A misspelt file is reported, not searched for.
    (extname(text) !== "" && endings.has(extname(text).toLowerCase())) ||
    isInFolder(text);
  return { files: [first, ...rest.filter(isFile)], words: rest.filter((text) => !isFile(text)) };
}
