import { Frame, Log, Series } from "@kymo/core";
import { checkedSource } from "@kymo/core/internal";
import { byteSource } from "@kymo/core/reading";
import { expect, test } from "vitest";
import { readParquet } from "./read";
import { writeParquet } from "./write";

test("one channel of twenty costs under a fifth of the file", async () => {
  const time = Float64Array.from({ length: 5000 }, (_, i) => i);
  const columns = Array.from({ length: 20 }, (_, k) => [`c${k}`, time.map((t) => Math.sin(t + k))]);
  const bytes = await writeParquet(new Frame(time, Object.fromEntries(columns)));
  let taken = 0;
  const readSync = (offset, length) => {
    taken += length;
    return bytes.slice(offset, offset + length);
  };
  const read = async (offset, length) => readSync(offset, length);
  const counted = checkedSource({ size: bytes.length, read, readSync });
  for (const source of [counted, byteSource(new Blob([bytes]))]) {
    expect((await readParquet(source, { channels: ["c7"] })).get("c7").values).toEqual(
      columns[7][1],
    );
  }
  expect(taken).toBeLessThan(bytes.length / 5);
});

test("one channel of a long table is read from its own row groups", async () => {
  const channels = Array.from({ length: 12 }, (_, k) => {
    const time = Float64Array.from({ length: 70_000 + k }, (_, i) => i * 1.1 + k);
    return new Series(time, time.map(Math.sin), { name: `c${k}`, timescale: "ms" });
  });
  const { size, read } = byteSource(await writeParquet(new Log(channels)));
  let taken = 0;
  const counted = checkedSource({
    size,
    read: (offset, length) => {
      taken += length;
      return read(offset, length);
    },
  });
  const { time, values } = (await readParquet(counted, { channels: ["c7"] })).get("c7");
  expect(time.every((t, i) => t === channels[7].time[i])).toBe(true);
  expect(values.every((x, i) => x === channels[7].values[i])).toBe(true);
  expect(values.length).toBe(70_007);
  expect(taken).toBeLessThan(size / 3);
});
