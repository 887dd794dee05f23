// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.
export { correlate } from "./correlate";
export { transformColumns, transformRows } from "./fft";
export { slideMedian } from "./median";
export { runSections } from "./sections";
