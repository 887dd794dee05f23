import { withoutSimd } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseText } from "../read";
import { SampleBlocks } from "./blocks";
import { splitByChannel } from "./by-channel";
import { channelsOf, placeBlocks, stampsOf } from "./rows";

const row = fc.record({
  time: fc.oneof(fc.integer({ min: -5, max: 50 }), fc.constantFrom(-0, 0.5, 2 ** 40)),
  slot: fc.nat(3),
  endsBlock: fc.nat(9).map((n) => n === 0),
});
const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
const part = fc.record({ rows: fc.array(row, { maxLength: 40 }), channelOfSlot: four(fc.nat(3)) });

test("channels hold their rows in file order, however slots, blocks and parts cut them", () => {
  const check = (parts, kept, wanted, hasStamps, isReusing) => {
    const all = [];
    const built = parts.map(({ rows, channelOfSlot }) => {
      const samples = new SampleBlocks();
      for (const channel of channelOfSlot) samples.addSlot(kept[channel]);
      for (const { time, slot, endsBlock } of rows) {
        samples.time[samples.used] = time;
        samples.slots[samples.used] = slot;
        samples.values[samples.used++] = all.length;
        all.push({ time, channel: channelOfSlot[slot], place: all.length });
        if (endsBlock) samples.seal();
      }
      return { ...samples.finish(), channelOfSlot: Uint16Array.from(channelOfSlot) };
    });
    const blocks = placeBlocks(built);
    expect([...stampsOf(blocks)]).toEqual(all.map(({ time }) => time));
    expect([...channelsOf(blocks)]).toEqual(all.map(({ channel }) => channel));

    const chosen = kept.map((is, k) => is && wanted[k]);
    const reported = [];
    const split = splitByChannel(blocks, {
      chosen,
      stamps: hasStamps ? stampsOf(blocks) : undefined,
      slabs: isReusing ? built.flatMap(({ slabs }) => slabs) : [],
      placeOf: (place) => place,
      problems: { add: (_code, place) => reported.push(place) } as never,
    });
    const stepsBack = split.flatMap(({ time, values, isSorted }, k) => {
      const own = all.filter(({ channel }) => channel === k && chosen[k]);
      expect([[...time], [...values]]).toEqual([own.map((r) => r.time), own.map((r) => r.place)]);
      const late = own.filter((r, i) => r.time < own[i - 1]?.time);
      expect(isSorted).toBe(late.length === 0);
      return late.map(({ place }) => place);
    });
    expect(reported).toEqual(stepsBack.sort((a, b) => a - b));
  };
  const flags = fc.oneof(fc.constant([true, true, true, true]), four(fc.boolean()));
  const parts = fc.array(part, { maxLength: 3 });
  fc.assert(fc.property(parts, flags, flags, fc.boolean(), fc.boolean(), check));
});

test.each([
  ["jitters", (i) => 1000 * i + ((i * 7919) % 5000)],
  ["restarts", (i) => 1000 * (i % 70_001)],
  ["outgrows 32 bits within a block", (i) => 1.7e15 + 40_000 * i],
])("a PER log whose clock %s is grouped alike with and without SIMD", (_, timeOf) => {
  const rows = Array.from({ length: 140_001 }, (_, i) => {
    const value = i % 5 ? i : `-${i % 977}.0000000${i % 1000}`;
    return `${timeOf(i)},${i % 3},${value}${i % 11 ? "" : ",,"}\n`;
  });
  const text = `PER Log: Thu Jun 11 17:06:37 2026 v2.0\nValue a: 0\nValue b: 1\nValue c: 2\n${rows.join("")}`;
  const read = (channels) => {
    const log = parseText(text, { channels });
    const bytes = ({ buffer, byteOffset, byteLength }) =>
      Buffer.from(buffer, byteOffset, byteLength).toString("base64");
    return JSON.stringify([log.warnings, log.channels.map((c) => [c.time, c.values].map(bytes))]);
  };
  for (const channels of [undefined, ["b"]]) {
    expect(read(channels) === withoutSimd(() => read(channels))).toBe(true);
  }
});
