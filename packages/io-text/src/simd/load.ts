import { BINARY } from "./binary";

/** The functions of assembly/index.ts, which documents the arguments. Pointers are byte offsets. */
export type Kernels = Record<"prepare" | "scanPer" | "scanWide", (...args: number[]) => number>;

/** The WebAssembly kernels with a memory of their own, which is freed along with this object. */
export interface Simd {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES: number = 2 ** 16;

// Undefined until first use, and null if WebAssembly or SIMD is missing or forbidden.
let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(BINARY), (byte) => byte.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** Kernels with `bytes` of memory, or null where the caller must take the plain path. */
export function loadSimd(bytes: number): Simd | null {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return null;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { kernels: exports as Kernels, buffer: memory.buffer };
  } catch {
    // The engine has no memory to give. Asking again for each file would cost a collection each time.
    compiled = null;
    return null;
  }
}
