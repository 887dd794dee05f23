import { viewOf } from "@kymo/core/internal";

/** The rows that are filled together, which stay in the processor's cache. */
const BAND = 256;

/** Moves four columns of `count` rows, as squares of four by four bytes. `count` is a multiple of 4. */
function moveSquares(
  input: DataView,
  start: number,
  rows: number,
  output: DataView,
  target: number,
  columns: number,
  count: number,
): void {
  for (let from = start, to = target; from < start + count; from += 4, to += 4 * columns) {
    const a: number = input.getInt32(from, true);
    const b: number = input.getInt32(from + rows, true);
    const c: number = input.getInt32(from + 2 * rows, true);
    const d: number = input.getInt32(from + 3 * rows, true);
    const evenAb: number = (a & 0xff_00ff) | ((b & 0xff_00ff) << 8);
    const evenCd: number = (c & 0xff_00ff) | ((d & 0xff_00ff) << 8);
    const oddAb: number = ((a >> 8) & 0xff_00ff) | (b & ~0xff_00ff);
    const oddCd: number = ((c >> 8) & 0xff_00ff) | (d & ~0xff_00ff);
    output.setInt32(to, (evenAb & 0xffff) | (evenCd << 16), true);
    output.setInt32(to + columns, (oddAb & 0xffff) | (oddCd << 16), true);
    output.setInt32(to + 2 * columns, (evenAb >>> 16) | (evenCd & ~0xffff), true);
    output.setInt32(to + 3 * columns, (oddAb >>> 16) | (oddCd & ~0xffff), true);
  }
}

/** Puts bytes that were stored column by column back into rows. An incomplete last row was left as it is. */
export function untranspose(bytes: Uint8Array, columns: number): Uint8Array {
  const rows: number = Math.floor(bytes.length / columns);
  const output = new Uint8Array(bytes.length);
  const [source, target] = [viewOf(bytes), viewOf(output)];
  for (let first = 0; first < rows; first += BAND) {
    const count: number = Math.min(BAND, rows - first);
    for (let column = 0; column < columns; column++) {
      const from: number = column * rows + first;
      const to: number = first * columns + column;
      if (count % 4 === 0 && column + 4 <= columns) {
        moveSquares(source, from, rows, target, to, columns, count);
        column += 3;
      } else for (let i = 0; i < count; i++) output[to + i * columns] = bytes[from + i];
    }
  }
  output.set(bytes.subarray(rows * columns), rows * columns);
  return output;
}
