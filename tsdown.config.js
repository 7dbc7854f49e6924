import { application } from "./tsdown.base.js";

// The `cache-demo` command: the built demo and the built packages in one, since npm could not
// install the packages by name. It lies as deep as the demo's dist/, so it finds the same files.
// All else that it imports must be in the root's package.json, or the build fails.
export default {
  ...application(["apps/demo/dist/index.js"]),
  outDir: "apps/demo/bundle",
  deps: { onlyBundle: [] },
};
