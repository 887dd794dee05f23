import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run";

export interface Example {
  readonly code: string;
  readonly output: string;
}

/** Each `js` block whose next block is a `text` one, which is what it prints. */
export function findExamples(markdown: string): Example[] {
  const blocks: RegExpExecArray[] = [...markdown.matchAll(/^```(\w*)\r?\n(.*?)^```/gms)];
  return blocks.flatMap(([, language, code], i) =>
    language === "js" && blocks[i + 1]?.[1] === "text" ? [{ code, output: blocks[i + 1][2] }] : [],
  );
}

/** Runs a README's examples as ES modules in `project`, and compares what they print. */
export async function checkExamples(markdown: string, project: string): Promise<void> {
  const examples: Example[] = findExamples(markdown);
  assert(examples.length > 0, "the README has no js block followed by a text block");
  for (const [i, { code, output }] of examples.entries()) {
    const file: string = join(project, `example-${i + 1}.mjs`);
    writeFileSync(file, code);
    const printed: string = await run(process.execPath, [file], { cwd: project });
    assert.equal(printed.trimEnd(), output.trimEnd());
  }
}
