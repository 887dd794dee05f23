import { readFileSync } from "node:fs";
import { readLog } from "@kymo/io/node";
import { expect, test } from "vitest";
import { scratch } from "#testing/scratch";
import { kymo } from "../../test/kymo";

test.each(["csv", "parquet", "arrow"])(
  "a held channel stays numeric in a plain .%s file",
  async (ending) => {
    const folder = scratch({ "in.csv": "time,x\n0,2\n1,4.5\n2,2\n" });
    const [input, output] = [`${folder}/in.csv`, `${folder}/out.${ending}`];
    const flags = ["--plain", "--channels", "x = hold(x)", "--rate", "2"];
    expect(await kymo("convert", input, output, ...flags)).toMatchObject({ code: 0 });
    const { values, states } = (await readLog(output)).get("x");
    expect([[...values], states]).toEqual([[2, 2, 4.5, 4.5, 2], undefined]);
  },
);

test("a condition's heading in a plain CSV is its name alone", async () => {
  const folder = scratch({ "in.csv": "time,x\n0,2\n1,4.5\n" });
  const flags = ["--plain", "--channels", "high = x > 3"];
  await kymo("convert", `${folder}/in.csv`, `${folder}/out.csv`, ...flags);
  expect(readFileSync(`${folder}/out.csv`, "utf8")).toBe("time (s),high\n0,0\n1,1\n");
});
