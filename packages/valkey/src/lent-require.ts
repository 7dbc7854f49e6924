/*
 * iovalkey is CommonJS, and requires Node.js's own modules as it loads. In a bundle that esbuild has
 * written as an ES module there is no `require`, so it looks for a global one and otherwise throws.
 * This module provides one for just that moment. It is built as a file of its own, because that is
 * the only way for it to run before an import.
 */
const isLent =
  !("require" in globalThis) &&
  Reflect.defineProperty(globalThis, "require", {
    value: (name: string) => process.getBuiltinModule(name),
    configurable: true,
  });

/** Call it once iovalkey has been imported. */
export function takeBackRequire(): void {
  if (isLent) Reflect.deleteProperty(globalThis, "require");
}
