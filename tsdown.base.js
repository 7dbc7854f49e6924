/**
 * Build settings shared by every package. Workspace code is bundled in, because the `@cache`
 * scope is unpublished and a runtime dependency on it could not be installed.
 *
 * @param {string[]} entry
 * @returns {import("tsdown").UserConfig}
 */
export function library(entry) {
  return {
    entry,
    // Declarations take most of a build's time, and a first `npm start` has no use for them.
    dts: process.env.CACHE_NO_TYPES ? false : { eager: true },
    deps: { alwaysBundle: [/^@cache\//] },
    // Otherwise a private declaration that is dropped leaves its imports in the public ones.
    treeshake: { moduleSideEffects: false },
    fixedExtension: false,
    target: "node20.19",
  };
}

/**
 * Build settings for an app, which loads the built packages as any user would.
 *
 * @param {string[]} entry
 * @returns {import("tsdown").UserConfig}
 */
export function application(entry) {
  return { entry, dts: false, fixedExtension: false, target: "node20.19" };
}
