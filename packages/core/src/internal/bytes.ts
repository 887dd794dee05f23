import { checkArraySize } from "../reading/byte-source";

/** The pieces as one array. */
export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const size: number = pieces.reduce((sum, { length }) => sum + length, 0);
  checkArraySize(size, "the file");
  const all = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    all.set(piece, offset);
    offset += piece.length;
  }
  return all;
}
