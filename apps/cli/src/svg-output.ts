import { KymoError } from "@kymo/core";
import { replaceFile } from "@kymo/io/node";
import { checkNotInput, interruptible, isStream, pathOf } from "./output";

/** Refuses a wrong place for a picture, before a large log has been read in vain. */
export async function checkSvgOutput(input: string, output: string): Promise<void> {
  await checkNotInput(input, output);
  if (/\.svg$/i.test(output) || isStream(output)) return;
  throw new KymoError("invalid-option", `plots are SVG, so ${output} must end in .svg`);
}

export function saveSvg(output: string, svg: string): Promise<void> {
  return interruptible(output, (signal) => replaceFile(pathOf(output), svg, { signal }));
}
