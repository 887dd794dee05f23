// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out, leaving the first 8 KiB to cells.ts: nothing here allocates.
export { prepare } from "./cells";
export { countSlots, scatter } from "./group";
export { scanPer } from "./per";
export { scanWide } from "./rows";
