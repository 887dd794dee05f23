import { ByteBuffer, type Encoding } from "flatbuffers";

/**
 * A flatbuffer that throws where the library's would read zeros past its end, or follow offsets in
 * circles: either turns one damaged length into billions of steps.
 */
export class CheckedBuffer extends ByteBuffer {
  #budget: number;

  constructor(bytes: Uint8Array) {
    super(bytes);
    this.#budget = 64 * bytes.length + 4096;
  }

  #spend(offset: number, length: number): void {
    this.#budget -= length;
    if (offset >= 0 && length >= 0 && offset + length <= this.capacity() && this.#budget > 0)
      return;
    throw new Error("its metadata points outside itself");
  }

  override readUint8(offset: number): number {
    this.#spend(offset, 1);
    return super.readUint8(offset);
  }

  override readUint16(offset: number): number {
    this.#spend(offset, 2);
    return super.readUint16(offset);
  }

  override readInt32(offset: number): number {
    this.#spend(offset, 4);
    return super.readInt32(offset);
  }

  override __vector_len(offset: number): number {
    const length: number = super.__vector_len(offset);
    this.#spend(this.__vector(offset), length);
    return length;
  }

  override __string(offset: number, encoding?: Encoding): string | Uint8Array {
    this.__vector_len(offset);
    return super.__string(offset, encoding);
  }
}
