/**
 * Every kymo library in one import.
 * @module @kymo/all
 */

export * from "@kymo/accel";
export * from "@kymo/filters";
export * from "@kymo/formula";
export * from "@kymo/integrate";
export * from "@kymo/interpolate";
export * from "@kymo/io/node";
export * from "@kymo/io-aim";
export * from "@kymo/io-arrow";
export * from "@kymo/io-can";
export * from "@kymo/io-mcap";
export * from "@kymo/io-mdf";
export * from "@kymo/io-motec";
export * from "@kymo/io-parquet";
export * from "@kymo/io-text";
export * from "@kymo/io-xlsx";
export * from "@kymo/joins";
export * from "@kymo/laps";
export * from "@kymo/modes";
export * from "@kymo/plot";
export * from "@kymo/tensor";
export * from "@kymo/vehicle";
export * from "./chosen";
