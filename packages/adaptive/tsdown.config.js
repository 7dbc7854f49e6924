import { library } from "../../tsdown.base.js";

export default library(["src/index.ts", "src/metrics.ts", "src/simulator.ts", "src/cache-sim.ts"]);
