// Generated from assembly/ by `pnpm simd`. Do not edit.
import { SimdModule } from "@kymo/core/internal";

/** The functions that assembly/index.ts exports and documents. Pointers are byte offsets. */
export interface Kernels {
  sum(x: number, y: number, out: number, bytes: number, factor: number, offset: number): void;
  product(x: number, y: number, out: number, bytes: number, factor: number): void;
  quotient(x: number, y: number, out: number, bytes: number, factor: number): void;
  root(x: number, out: number, bytes: number): void;
  absolute(x: number, out: number, bytes: number): void;
}

export const BINARY: string =
  "AGFzbQEAAAABGANgA39/fwBgBX9/f398AGAGf39/f3x8AAIPAQNlbnYGbWVtb3J5AgAAAwYFAgABAQAHNwYDc3VtAAAHcHJvZHVjdAADCHF1b3RpZW50AAIEcm9vdAABCGFic29sdXRlAAQGbWVtb3J5AgAKlAMFiQECBH8CeyAE/RQhCkQAAAAAAAAAgCAFIAVEAAAAAAAAAABhG/0UIQsDQCADIAZLBEAgAiAGaiIHIAAgBmoiCP0ABAAgCiABIAZqIgn9AAQA/fIBIAv98AH98AH9CwQAIAcgCP0ABBAgCiAJ/QAEEP3yASAL/fAB/fAB/QsEECAGQSBqIQYMAQsLCy0BAX8DQCACIANLBEAgASADaiAAIANq/QAEAP3vAf0LBAAgA0EQaiEDDAELCwtDAgF/AXsgBP0UIQYDQCADIAVLBEAgAiAFaiAAIAVq/QAEACABIAVq/QAEAP3zASAG/fIB/QsEACAFQRBqIQUMAQsLC2cCBH8CeyAE/RQhCQNAIAMgBUsEQCAAIAVqIgb9AAQQIAEgBWoiB/0ABBD98gEhCiACIAVqIgggBv0ABAAgB/0ABAD98gEgCf3yAf0LBAAgCCAKIAn98gH9CwQQIAVBIGohBQwBCwsLLQEBfwNAIAIgA0sEQCABIANqIAAgA2r9AAQA/ewB/QsEACADQRBqIQMMAQsLCw==";

export const SIMD: SimdModule<Kernels> = /* @__PURE__ */ new SimdModule(BINARY);
