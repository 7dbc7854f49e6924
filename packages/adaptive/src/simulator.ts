export { type Chart, curvesSvg } from "./simulator/curves-svg.ts";
export { type SimulationOptions, type SizeResult, simulate } from "./simulator/simulate.ts";
