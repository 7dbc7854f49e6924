import { application } from "../../tsdown.base.js";

// dist mirrors src, so that suites and their child processes are found by path.
export default { ...application(["src/**/*.ts"]), unbundle: true };
