import { viewOf } from "./bytes";

let table: Int32Array | undefined;

/** Four rows of 256: the remainder of each byte when 0 to 3 more bytes follow it. */
function buildTable(): Int32Array {
  const rows = new Int32Array(1024);
  for (let i = 0; i < rows.length; i++) {
    let remainder: number = i < 256 ? i : rows[i - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 && 0xedb88320);
    rows[i] = remainder;
  }
  return rows;
}

/** The CRC-32 of gzip, zip and Parquet, as an unsigned number. */
export function crc32(bytes: Uint8Array): number {
  table ??= buildTable();
  const rows: Int32Array = table;
  const view: DataView = viewOf(bytes);
  let crc = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      rows[768 + (crc & 255)] ^
      rows[512 + ((crc >>> 8) & 255)] ^
      rows[256 + ((crc >>> 16) & 255)] ^
      rows[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ rows[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
