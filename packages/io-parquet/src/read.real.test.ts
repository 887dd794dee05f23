import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { files } from "../fixtures/digests.json";
import { readParquet } from "./index";

/** As conformance/columnar.py computes it from pyarrow's cells. */
function digest({ values, states }) {
  const data = states
    ? JSON.stringify(Array.from(values, (code) => states[code] ?? null))
    : values.map((x) => (Number.isNaN(x) ? Number.NaN : x));
  return createHash("sha256").update(data).digest("hex").slice(0, 16);
}

test.each(readdirSync(realData("parquet")))("every cell of %s equals pyarrow's", async (file) => {
  const log = await readParquet(readFileSync(realData("parquet", file)), { rowNumbers: true });
  const skipped = log.warnings.find(({ code }) => code === "skipped-column")?.message;
  expect(log.channels[0].length).toBe(files[file].rows);
  for (const [name, expected] of Object.entries(files[file].columns)) {
    if (expected === null) expect(skipped).toContain(`"${name}"`);
    else expect(digest(log.get(name)), name).toBe(expected);
  }
});
