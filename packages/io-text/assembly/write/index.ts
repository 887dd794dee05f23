// AssemblyScript, compiled into src/simd/write/binary.ts by `pnpm simd`. Pointers are byte offsets
// into a memory that the caller lays out: nothing here allocates.
import { putBytes, putNumber } from "./format";

/** The text whose start and end, counted from `texts`, are at `bounds`. */
function putText(at: usize, texts: usize, bounds: usize): usize {
  const start: u32 = load<u32>(bounds);
  return inline.always(putBytes(at, texts + start, load<u32>(bounds, 4) - start));
}

/**
 * Writes rows at `out`, and returns their length in bytes. `values` has `rows` doubles for each column
 * in turn. `layout` has for each column its number of states, and then the bounds in `texts` of the
 * text that follows its cell and of each state.
 */
export function writeRows(
  values: usize,
  rows: u32,
  layout: usize,
  layoutEnd: usize,
  texts: usize,
  powers: usize,
  out: usize,
): u32 {
  const stride: usize = rows << 3;
  let at: usize = out;
  for (let row: usize = values; row < values + stride; row += 8) {
    for (let column: usize = layout, cell: usize = row; column < layoutEnd; cell += stride) {
      const value: f64 = load<f64>(cell);
      const states: u32 = load<u32>(column);
      // Comparing bits keeps -0 from counting as a code.
      if (
        states > 0 &&
        <u32>value < states &&
        reinterpret<u64>(<f64>(<u32>value)) === reinterpret<u64>(value)
      ) {
        at = putText(at, texts, column + 8 + ((<u32>value) << 2));
      } else at = inline.always(putNumber(at, value, powers));
      at = inline.always(putText(at, texts, column + 4));
      column += 12 + (states << 2);
    }
  }
  return at - out;
}
