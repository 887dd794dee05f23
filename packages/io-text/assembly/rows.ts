// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
import { digitsAt, nonDigitsAt, readNumber, readNumbers, stopsAt, widthAt } from "./cells";

// Each kernel reads up to `room` rows at `from` and returns their count. It stops before a line that
// is not plain, as at the zero that follows the text, and leaves that line's place at byte 0.

/** The number that one to eight digits spell, converted in one 64-bit word. */
function shortInteger(at: usize, width: u32): u32 {
  let word: u64 = (load<u64>(at) << (64 - 8 * width)) & 0x0f0f0f0f0f0f0f0f;
  word = ((word * 0x0a01) >> 8) & 0x00ff00ff00ff00ff;
  word = ((word * 0x00640001) >> 16) & 0x0000ffff0000ffff;
  return <u32>((word * 0x0000271000000001) >> 32);
}

/** The start of the next line, or 0 if no line ends at `at`. */
function afterLineEnd(at: usize): usize {
  const byte: u32 = load<u8>(at);
  if (byte === 10) return at + 1;
  if (byte !== 13) return 0;
  return load<u8>(at, 1) === 10 ? at + 2 : at + 1;
}

/**
 * Rows `time,id,value`. For each id below 2^16, `ids` has 32 bits: 0 if it has no slot yet, else
 * four times its slot, plus 2 if its values are kept, plus 1.
 */
export function scanPer(
  from: usize,
  room: u32,
  delimiter: u32,
  mark: u32,
  ids: usize,
  time: usize,
  slots: usize,
  values: usize,
): u32 {
  let start: usize = from;
  let row: u32 = 0;
  for (; row < room; row++) {
    let stops: u32 = inline.always(stopsAt(start));
    const timeWidth: u32 = ctz(stops);
    stops &= stops - 1;
    const idEnd: u32 = ctz(stops);
    stops &= stops - 1;
    const idWidth: u32 = idEnd - timeWidth - 1;
    if (timeWidth - 1 > 15 || idWidth - 1 > 7) break;
    const idAt: usize = start + timeWidth + 1;
    const valueAt: usize = start + idEnd + 1;
    if (load<u8>(idAt - 1) !== delimiter || load<u8>(valueAt - 1) !== delimiter) break;
    const others: u32 = inline.always(nonDigitsAt(start) | (nonDigitsAt(start + 16) << 16));
    if (ctz(others ^ (1 << timeWidth)) !== idEnd) break;
    const id: u32 = inline.always(shortInteger(idAt, idWidth));
    if (id > 0xffff) break;
    const entry: u32 = load<u32>(ids + (id << 2));
    if (entry === 0) break;
    let width: u32 = ctz(stops) - idEnd - 1;
    if (stops === 0 || width > 16) width = inline.always(widthAt(valueAt));
    const out: usize = values + (row << 3);
    if (!inline.always(readNumber(valueAt, width, mark, (entry & 2) !== 0, out))) break;
    const stamp: i64 = inline.always(digitsAt(start, timeWidth, timeWidth));
    if (stamp >> 53) break;
    let at: usize = valueAt + width;
    while (load<u8>(at) === delimiter) at++;
    const next: usize = inline.always(afterLineEnd(at));
    if (next === 0) break;
    store<f64>(time + (row << 3), <f64>stamp);
    store<u16>(slots + (row << 1), entry >> 2);
    start = next;
  }
  store<u32>(0, start);
  return row;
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
