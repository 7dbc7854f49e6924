import { executionAsyncResource } from "node:async_hooks";

const kept: object[] = [];

/**
 * Keeps one of `process.nextTick`'s queue entries alive. With none left, a full garbage collection,
 * which indexing causes, drops their hidden class. V8 then builds every later entry through its slow
 * runtime, and Node.js's HTTP server makes several for each request.
 */
export function keepTickShape(): void {
  process.nextTick(() => kept.push(executionAsyncResource()));
}
