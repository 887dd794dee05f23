export { type Simulation, type SimulationOptions, simulatePerLog } from "./simulator/per-log";
