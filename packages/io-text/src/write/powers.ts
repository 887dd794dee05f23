const LEAST = -292;
const MOST = 324;

let table: Uint8Array | undefined;

/**
 * The table for assembly/write/shortest.ts: the leading 128 bits, rounded up, of each power of ten
 * from 10^-292 to 10^324, with the lowest byte first.
 */
export function powersOfTen(): Uint8Array {
  if (table) return table;
  const view = new DataView(new ArrayBuffer(16 * (MOST - LEAST + 1)));
  for (let exponent = LEAST; exponent <= MOST; exponent++) {
    const power: bigint = 10n ** BigInt(Math.abs(exponent));
    const shift = BigInt(127 - Math.floor(exponent * Math.log2(10)));
    // Shifts round down, so a negated number rounds up.
    const bits: bigint = exponent < 0 ? (1n << shift) / power + 1n : -(-power << shift);
    view.setBigUint64(16 * (exponent - LEAST), bits, true);
    view.setBigUint64(16 * (exponent - LEAST) + 8, bits >> 64n, true);
  }
  table = new Uint8Array(view.buffer);
  return table;
}
