// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.

const SLOT_BITS: u64 = 16;
const SLOT_MASK: usize = 65535;

/**
 * Lists the distinct bit patterns among `count` float64 values in `entries`, and writes each value's
 * place in that list to `indices`, as 16 bits. Returns their number, or 0 if it is over `limit`, which
 * must be at most 2^15. `slots` has 128 KiB.
 */
export function indexValues(
  values: usize,
  count: usize,
  limit: usize,
  slots: usize,
  entries: usize,
  indices: usize,
): i32 {
  memory.fill(slots, 0, 2 * (SLOT_MASK + 1));
  let size: usize = 0;
  for (let i: usize = 0; i < count; i++) {
    const value = load<u64>(values + 8 * i);
    let slot = <usize>(((value ^ (value >> 32)) * 0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
    // A slot holds an entry's place plus one, so that 0 is a free slot.
    let held = <usize>load<u16>(slots + 2 * slot);
    while (held !== 0 && load<u64>(entries + 8 * held - 8) !== value) {
      slot = (slot + 1) & SLOT_MASK;
      held = <usize>load<u16>(slots + 2 * slot);
    }
    if (held === 0) {
      if (size === limit) return 0;
      store<u64>(entries + 8 * size, value);
      held = ++size;
      store<u16>(slots + 2 * slot, held);
    }
    store<u16>(indices + 2 * i, held - 1);
  }
  return <i32>size;
}

/** Whether the eight indices at `at` all equal `index`. */
function repeats(at: usize, index: u16): bool {
  return !v128.any_true(v128.xor(v128.load(at), i16x8.splat(index)));
}

/** Four indices, packed to `width` bits each. */
function packFour(at: usize, width: u64): u64 {
  const low = <u64>load<u16>(at) | ((<u64>load<u16>(at, 2)) << width);
  const high = <u64>load<u16>(at, 4) | ((<u64>load<u16>(at, 6)) << width);
  return low | (high << (2 * width));
}

/**
 * Writes `count` indices of 1 to 15 bits in Parquet's mix of runs and bit-packed groups of eight, and
 * returns the bytes that they take. `indices` and `output` each need 32 spare bytes after them.
 */
export function packIndices(indices: usize, count: usize, width: usize, output: usize): i32 {
  const end = indices + 2 * count;
  v128.store(end, i16x8.splat(load<u16>(end - 2)));
  let out = output;
  // Where the header of the open sequence of groups is, or 0. One byte can count 63 groups.
  let header: usize = 0;
  for (let at = indices; at < end; ) {
    const index = load<u16>(at);
    if (inline.always(repeats(at, index))) {
      const from = at;
      while (at < end && inline.always(repeats(at, index))) at += 16;
      // The header is twice the run's length, as a varint. An index has two bytes here.
      let twice = min(at, end) - from;
      for (; twice > 127; twice >>= 7) store<u8>(out++, twice | 128);
      store<u8>(out, twice);
      store<u16>(out, index, 1);
      out += 1 + ((width + 7) >> 3);
      header = 0;
      continue;
    }
    if (header === 0 || load<u8>(header) === 127) {
      header = out++;
      store<u8>(header, 1);
    }
    store<u8>(header, load<u8>(header) + 2);
    const second = inline.always(packFour(at + 8, width));
    store<u64>(out, inline.always(packFour(at, width)) | (second << (4 * width)));
    store<u64>(out, second >> (64 - 4 * width), 8);
    out += width;
    at += 16;
  }
  return <i32>(out - output);
}
