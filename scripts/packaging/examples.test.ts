import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { checkExamples, findExamples } from "./examples";

const block = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n\n`;

test("only a js block that a text block follows is an example", () => {
  const markdown = `${block("js", "a")}${block("sh", "b")}${block("text", "c")}${block("js", "d")}It prints:\n\n${block("text", "e")}`;
  expect(findExamples(markdown)).toEqual([{ code: "d\n", output: "e\n" }]);
});

test("a wrong output, a crash and a missing example all fail", async () => {
  const check = (code, output) =>
    checkExamples(block("js", code) + block("text", output), scratch());
  await check("console.log(1 + 1)", "2");
  await expect(check("console.log(1 + 1)", "3")).rejects.toThrow(/equal/);
  await expect(check('import "@kymo/absent"', "")).rejects.toThrow(/@kymo\/absent/);
  await expect(checkExamples("# Title", scratch())).rejects.toThrow(/no js block/);
});
