export { type InterpolateOptions, interpolate, interpolateOptionsSchema } from "./interpolate";
