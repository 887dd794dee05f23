// Generated from assembly/ by `pnpm simd`. Do not edit.
import { SimdModule } from "@kymo/core/internal";

/** The functions that assembly/index.ts exports and documents. Pointers are byte offsets. */
export interface Kernels {
  sumFinite(
    time: number,
    values: number,
    ends: number,
    count: number,
    scale: number,
    state: number,
    out: number,
  ): boolean;
}

export const BINARY: string =
  "AGFzbQEAAAABDAFgB39/f398f38BfwIPAQNlbnYGbWVtb3J5AgAAAwIBAAcWAglzdW1GaW5pdGUAAAZtZW1vcnkCAArPAQHMAQIEfAJ/IANBA3QhAwNAIAMgDEsEQCAGIAxqIAAgDGoiC/0ABAggC/0ABAD98QEgASAMav0ABAAgAiAMav0ABAj98AH98gH9CwQAIAxBEGohDAwBCwsgBSsDACEIIAUrAwghCiADIAZqIQADQCAAIAZLBEAgCCAGKwMAIgmgIQcgCiAJIAcgCKGhoCEKIAYgByIIIAqgIASiOQMAIAZBCGohBgwBCwsgCCAIoUQAAAAAAAAAAGIEQEEADwsgBSAIOQMAIAUgCjkDCEEBCw==";

export const SIMD: SimdModule<Kernels> = /* @__PURE__ */ new SimdModule(BINARY);
