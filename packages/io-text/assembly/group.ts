// The two loops of src/samples/group.ts, which describes them.

export function countSlots(slots: usize, length: u32, counts: usize): void {
  for (let at = slots, end = slots + (length << 1); at < end; at += 2) {
    const count: usize = counts + ((<u32>load<u16>(at)) << 2);
    store<u32>(count, load<u32>(count) + 1);
  }
}

/**
 * A block has the times, values and slots of 2^16 rows, and then their grouped rows, offsets and
 * values. The offsets lie in the place of those values until they are grouped.
 */
const VALUES: usize = 8 << 16;
const SLOTS: usize = 16 << 16;
const ROWS: usize = 18 << 16;
const OFFSETS: usize = 20 << 16;
const GROUPED_VALUES: usize = 24 << 16;

/** Adding this leaves a small integer in the low 32 bits of a double. */
const TO_INTEGER: f64 = 6755399441055744;

function findOffsets(block: usize, length: u32): u32 {
  const base: f64 = load<f64>(block);
  let previous: i32 = 0;
  let stepsBack: u32 = 0;
  let inexact: u64 = 0;
  for (let row: u32 = 0; row < length; row++) {
    const stamp: f64 = load<f64>(block + (row << 3));
    const offset: i32 = <i32>reinterpret<u64>(stamp - base + TO_INTEGER);
    inexact |= reinterpret<u64>(base + <f64>offset) ^ reinterpret<u64>(stamp);
    stepsBack |= u32(offset < previous);
    previous = offset;
    store<i32>(block + (row << 2), offset, GROUPED_VALUES);
  }
  return stepsBack | (u32(inexact !== 0) << 1);
}

/** Only the rows' numbers are scattered, as writing to hundreds of places at once is slow. */
export function scatter(block: usize, length: u32, next: usize, keptCount: u32): u32 {
  const flags: u32 = findOffsets(block, length);
  for (let row: u32 = 0; row < length; row++) {
    const cursor: usize = next + ((<u32>load<u16>(block + (row << 1), SLOTS)) << 2);
    const at: u32 = load<u32>(cursor);
    store<u32>(cursor, at + 1);
    store<u16>(block + (at << 1), row, ROWS);
  }
  for (let at: u32 = 0; at < length; at++) {
    const row: u32 = load<u16>(block + (at << 1), ROWS);
    store<i32>(block + (at << 2), load<i32>(block + (row << 2), GROUPED_VALUES), OFFSETS);
  }
  for (let at: u32 = 0; at < keptCount; at++) {
    const row: u32 = load<u16>(block + (at << 1), ROWS);
    store<f64>(block + (at << 3), load<f64>(block + (row << 3), VALUES), GROUPED_VALUES);
  }
  return flags;
}
