import type { Scope } from "./scope.ts";
import type { Tiers } from "./tiers/tiers.ts";

/** Each cache's tiers and scope, for the adapters of this package. */
export const insides = /* @__PURE__ */ new WeakMap<object, { tiers: Tiers; scope: Scope }>();
