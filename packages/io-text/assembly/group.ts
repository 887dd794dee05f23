// The two loops of src/samples/group.ts, which describes them.

export function countSlots(slots: usize, length: u32, counts: usize): void {
  for (let at = slots, end = slots + (length << 1); at < end; at += 2) {
    const count: usize = counts + ((<u32>load<u16>(at)) << 2);
    store<u32>(count, load<u32>(count) + 1);
  }
}

/** Adding this leaves a small integer in the low 32 bits of a double. */
const TO_INTEGER: f64 = 6755399441055744;

/**
 * A block has the times, values and slots of 2^16 rows, and then their grouped rows, offsets and
 * values. One pointer for all leaves the loop enough registers.
 */
const VALUES: usize = 8 << 16;
const SLOTS: usize = 16 << 16;
const ROWS: usize = 18 << 16;
const OFFSETS: usize = 20 << 16;
const GROUPED_VALUES: usize = 24 << 16;

export function scatter(block: usize, length: u32, next: usize): u32 {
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
    const cursor: usize = next + ((<u32>load<u16>(block + (row << 1), SLOTS)) << 2);
    const at: u32 = load<u32>(cursor);
    store<u32>(cursor, at + 1);
    store<u16>(block + (at << 1), row, ROWS);
    store<i32>(block + (at << 2), offset, OFFSETS);
    store<f64>(block + (at << 3), load<f64>(block + (row << 3), VALUES), GROUPED_VALUES);
  }
  return stepsBack | (u32(inexact !== 0) << 1);
}
