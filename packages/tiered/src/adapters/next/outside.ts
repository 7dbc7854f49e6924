import { AsyncResource } from "node:async_hooks";

/**
 * Makes an object's methods run in the asynchronous context of this call, and not in their caller's.
 * During a render Next.js takes `Date.now` or `Math.random` as a sign that the page cannot be cached,
 * and a timer that was started there would keep the whole request in memory.
 */
export function outsideRequests(): <T extends object>(target: T, methods: (keyof T)[]) => T {
  const resource = new AsyncResource("@cache/tiered/next");
  return (target, methods) => {
    for (const name of methods) {
      const method = target[name] as (...args: unknown[]) => unknown;
      const moved = (...args: unknown[]): unknown =>
        resource.runInAsyncScope(method, target, ...args);
      Object.assign(target, { [name]: moved });
    }
    return target;
  };
}
