import { readNumber, readNumbers, widthAt } from "./cells";

// The kernel reads up to `room` rows at `from` and returns their count. It stops before a line that
// is not plain, as at the zero that follows the text, and leaves that line's place at byte 0.

/** The start of the next line, or 0 if no line ends at `at`. */
function afterLineEnd(at: usize): usize {
  const byte: u32 = load<u8>(at);
  if (byte === 10) return at + 1;
  if (byte !== 13) return 0;
  return load<u8>(at, 1) === 10 ? at + 2 : at + 1;
}

/**
 * Rows of `columns` cells. `places` is that of `PlainRows`, and counts doubles from `values`. The
 * least width of the last column is left at byte 4.
 */
export function scanWide(
  from: usize,
  room: u32,
  delimiter: u32,
  mark: u32,
  places: usize,
  columns: u32,
  values: usize,
): u32 {
  const last: usize = places + ((columns - 1) << 2);
  let start: usize = from;
  let least: u32 = u32.MAX_VALUE;
  let row: u32 = 0;
  for (; row < room; row++) {
    let at: usize = start;
    let next: usize = 0;
    for (let column: usize = places; ; column += 4) {
      if (load<i32>(column) >= 0) {
        at = readNumbers(at, mark, column, last, values + (row << 3));
        column = load<u32>(8);
      }
      const place: i32 = load<i32>(column);
      let width: u32 = 0;
      if (place >= 0) {
        width = inline.always(widthAt(at));
        if (!inline.always(readNumber(at, width, mark, true, values + ((place + row) << 3)))) break;
      } else {
        while (load<u8>(at + width) > 35 && load<u8>(at + width) !== delimiter) width++;
      }
      at += width;
      if (column === last) {
        next = inline.always(afterLineEnd(at));
        if (next !== 0) least = min(least, width);
        break;
      }
      if (load<u8>(at++) !== delimiter) break;
    }
    if (next === 0) break;
    start = next;
  }
  store<u32>(0, start);
  store<u32>(4, least);
  return row;
}
