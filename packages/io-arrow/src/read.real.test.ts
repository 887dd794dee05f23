import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { realData } from "#testing/real-data";
import { readArrow } from "./index";

const files = readdirSync(realData("arrow"), { recursive: true }).filter((path) =>
  /\.(arrow_file|stream)$/.test(path),
);
const read = (path, options) => readArrow(readFileSync(realData("arrow", path)), options);

/** The Arrow project's own description of a file, with long integers kept as text. */
function expected(path) {
  const text = gunzipSync(readFileSync(realData("arrow", path.replace(/\.\w+$/, ".json.gz"))));
  const json = JSON.parse(String(text).replace(/(?<=[\s,[])-?\d{16,}(?=[\s,\]])/g, '"$&"'));
  const cells = ({ DATA, VALIDITY }) => DATA.map((x, i) => (VALIDITY[i] ? x : null));
  return json.schema.fields.map(({ name, type, dictionary }, k) => {
    const own = json.batches.flatMap(({ columns }) => cells(columns[k]));
    const source = json.dictionaries?.find(({ id }) => id === dictionary?.id);
    const entries = source && cells(source.data.columns[0]);
    return { name, type, cells: entries ? own.map((i) => entries[i] ?? null) : own };
  });
}

test.each(files.filter((path) => !path.includes("bigendian")))(
  "%s equals its JSON",
  async (path) => {
    const log = await read(path, { rowNumbers: true });
    const columns = expected(path);
    const skipped = log.warnings.find(({ code }) => code === "skipped-column")?.message;
    expect(columns.length).toBeGreaterThan(0);
    for (const { name, type, cells } of columns) {
      if (type.name.includes("binary")) {
        expect(skipped).toContain(`"${name}"`);
        continue;
      }
      const { values, states } = log.get(name);
      const round = type.precision === "SINGLE" ? Math.fround : Number;
      if (type.name === "utf8") expect(Array.from(values, (x) => states[x] ?? null)).toEqual(cells);
      else expect([...values], name).toEqual(cells.map((x) => round(Number(x ?? Number.NaN))));
    }
  },
);

test.each(files.filter((path) => path.includes("bigendian")))("%s is refused by name", (path) =>
  expect(read(path)).rejects.toMatchObject({
    code: "unsupported-format",
    message: expect.stringContaining("big-endian"),
  }),
);
