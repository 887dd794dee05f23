import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readLd } from "./index";

const load = (name) =>
  new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
const [ld, ldx] = [load("simulated.ld"), load("simulated.ldx")];
const expected = JSON.parse(new TextDecoder().decode(load("simulated.json"))).channels;
const record = (k) => 1762 + 124 * k;
const codes = (log) => log.warnings.map(({ code }) => code);
const laps = (log) => log.markers.filter(({ kind }) => kind === "lap").map(({ time }) => time);

/** The fixture with text, or 16-bit words, written at some places. */
function patched(...edits) {
  const bytes = ld.slice();
  for (const [at, value] of edits) {
    const isText = typeof value === "string";
    bytes.set(
      isText ? Buffer.from(`${value}\0`) : new Uint8Array(Uint16Array.from(value).buffer),
      at,
    );
  }
  return bytes;
}

test("every sample type and scaling gives NumPy's values, at the channel's rate", async () => {
  const log = await readLd(ld, { strict: true });
  expect(log.names).toEqual(expected.map(({ name }) => name));
  for (const { name, unit, rate, values } of expected) {
    const channel = log.get(name);
    expect(channel.unit).toBe(unit || undefined);
    expect([...channel.time]).toEqual(values.map((_, i) => i / rate));
    expect([...channel.values]).toEqual(
      values.map((v) => (v === null ? Number.NaN : expect.closeTo(v, 8))),
    );
  }
  expect(log.metadata).toMatchObject({ Device: "ADL", Vehicle: "Simulated car" });
});

test("the stated start is the origin, in the zone given; an impossible date gives none", async () => {
  const origin = async (bytes, options) => (await readLd(bytes, options)).clock.origin;
  const nanoseconds = (text) => BigInt(Date.parse(text)) * 1_000_000n;
  expect(await origin(ld)).toBe(nanoseconds("2024-07-03T14:05:09Z"));
  expect(await origin(ld, { timeZone: "Europe/Berlin" })).toBe(nanoseconds("2024-07-03T12:05:09Z"));
  expect(await origin(patched([94, "3/7/24"], [126, "9:05"]))).toBe(
    nanoseconds("2024-07-03T09:05Z"),
  );
  expect(await origin(patched([94, "31/02/2024"]))).toBeUndefined();
});

test("a short name is the unit in an M1's log, or where most of them are units", async () => {
  const moved = expected.flatMap(({ unit }, k) => [
    [record(k) + 64, unit],
    [record(k) + 72, ""],
  ]);
  const unitOf = async (...edits) => (await readLd(patched(...edits))).channels[0].unit;
  expect(await unitOf(...moved)).toBe("km/h");
  expect(await unitOf([74, "M1"], [record(0) + 64, "mph"], [record(0) + 72, ""])).toBe("mph");
  expect(await unitOf(...expected.map((_, k) => [record(k) + 72, ""]))).toBeUndefined();
});

test("abbreviations are not taken for units in a log that has no units", async () => {
  const edits = expected.flatMap((_, k) => [
    [record(k) + 64, ["GndSpd", "ThrPos", "OilT"][k % 3]],
    [record(k) + 72, ""],
  ]);
  const { channels } = await readLd(patched(...edits));
  expect(channels.map(({ unit }) => unit)).toEqual(expected.map(() => undefined));
});

test("the Beacon channel gives laps and splits, even if it is not asked for", async () => {
  const log = await readLd(ld, { channels: (_, { unit }) => unit === "rpm" });
  expect(log.names).toEqual(["Engine RPM"]);
  expect(log.markers).toEqual([
    { kind: "lap", time: 2.25 },
    { kind: "event", time: 7.5, label: "beacon 56" },
    { kind: "lap", time: 14.999 },
  ]);
});

test("a lone unknown beacon code is taken for laps, with a warning", async () => {
  const log = await readLd(patched([ld.length - 28, [56]], [ld.length - 4, [56]]));
  expect([laps(log), codes(log)]).toEqual([[2.25, 7.5, 14.999], ["assumed-lap-beacon"]]);
});

test("an .ldx replaces the Beacon channel's laps, unless it has none", async () => {
  const text = new TextDecoder().decode(ldx);
  for (const form of [ldx, text, Buffer.from(`\ufeff${text}`, "utf16le")]) {
    const log = await readLd(ld, { ldx: form, strict: true });
    expect(log.markers).toEqual([
      { kind: "lap", time: 4.125 },
      { kind: "event", time: 9, label: "Turn 1 & 2" },
      { kind: "lap", time: 16.5 },
    ]);
    expect(log.metadata["Total Laps"]).toBe("3");
  }
  for (const [other, times, warned] of [
    ["<LDXFile></LDXFile>", [2.25, 14.999], []],
    ["no XML", [2.25, 14.999], ["bad-ldx"]],
    [text.replace("4125000", "soon"), [16.5], ["bad-ldx"]],
    [text.replace("4125000", "99e6"), [16.5, 99], ["marker-outside-log"]],
  ]) {
    const log = await readLd(ld, { ldx: other });
    expect([laps(log), codes(log)]).toEqual([times, warned]);
  }
});

test("a file cut anywhere among its samples gives the start of each channel, and a warning", async () => {
  const whole = await readLd(ld);
  const cuts = fc.integer({ min: record(9) + 2, max: ld.length - 1 });
  const property = fc.asyncProperty(cuts, async (length) => {
    const log = await readLd(ld.slice(0, length));
    expect(codes(log)).toEqual(["cut-off-file"]);
    for (const { name, values } of log.channels) {
      expect(values).toEqual(whole.get(name).values.subarray(0, values.length));
    }
  });
  await fc.assert(property, { numRuns: 40 });
  expect((await readLd(ld.slice(0, record(9) + 7))).channels.map((c) => c.length)).toEqual([3]);
});

test("a faulty channel is named and costs no other", async () => {
  const log = await readLd(
    patched(
      [record(0) + 12, [210]],
      [record(2) + 18, [9]],
      [record(3) + 22, [0]],
      [record(4) + 32, "Lambda"],
    ),
  );
  expect(codes(log)).toEqual(["duplicate-name", "skipped-channel", "overlapping-channel"]);
  expect(log.warnings[1].message).toMatch(/"Oil Temp" \(unknown sample type 9.*"Odometer".*0 Hz/);
  expect([log.channels.length, log.channels[0].length]).toEqual([7, 200]);
});

test("a stray link after the last channel is ignored", async () => {
  expect(
    (await readLd(patched([record(8) + 4, [record(9)]]), { strict: true })).names,
  ).toHaveLength(9);
});

test.each([
  [patched([record(3) + 4, [record(1)]]), {}, /loops back/],
  [patched([record(0) + 12, [0xffff, 0x0fff]]), {}, /"Ground Speed" 268435455 samples/],
  [patched([record(8) + 12, [0xffff, 0xffff]]), {}, /"Beacon" 4294967295 samples/],
  [ld.slice(0, record(2)), {}, /cut off before its first sample/],
  [ld.slice(0, 50), {}, /cut off/],
  [ldx, {}, /no MoTeC .ld log/],
  [ld.slice(0, -1), { strict: true }, /cut off.*strict/],
  [ld, { maxBytes: 1000 }, /maxBytes/],
  [ld, { channels: ["Engine RMP"] }, /Engine RPM/],
])("bad input %# is a clear error", async (bytes, options, message) => {
  await expect(readLd(bytes, options)).rejects.toThrow(message);
});
