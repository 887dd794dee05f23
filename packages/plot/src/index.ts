export { type Decimated, decimate, planDecimation, type View } from "./decimate";
