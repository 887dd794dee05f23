import { viewOf } from "@kymo/core/internal";

/** A place in some bytes, as hyparquet's decoders take it. */
export interface Cursor {
  readonly view: DataView;
  offset: number;
}

export function cursorOn(bytes: Uint8Array): Cursor {
  return { view: viewOf(bytes), offset: 0 };
}

/** Moves past the next `length` bytes, and returns where they start. */
export function skipBytes(cursor: Cursor, length: number): number {
  const { view, offset } = cursor;
  if (!(length >= 0 && offset + length <= view.byteLength)) throw new Error("a page is too short");
  cursor.offset += length;
  return offset;
}

/** The next `length` bytes, as a view. */
export function takeBytes(cursor: Cursor, length: number): Uint8Array {
  const { buffer, byteOffset } = cursor.view;
  return new Uint8Array(buffer, byteOffset + skipBytes(cursor, length), length);
}

/** The bytes that follow their 32-bit length. */
export function takePrefixed(cursor: Cursor): Cursor {
  return cursorOn(takeBytes(cursor, cursorOn(takeBytes(cursor, 4)).view.getUint32(0, true)));
}
