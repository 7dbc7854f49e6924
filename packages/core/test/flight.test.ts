import { expect, it, vi } from "vitest";
import { Flight } from "../src/read-through/flight.ts";
import { deferred } from "../testing/async.ts";

it("lets one caller abort without failing the others", async () => {
  const flight = new Flight();
  const load = deferred();
  const leaver = new AbortController();
  const onAbandoned = vi.fn();
  const left = flight.join(leaver.signal, onAbandoned);
  const stayed = flight.join(undefined, onAbandoned);
  flight.start(() => load.promise);

  leaver.abort("gone");
  load.resolve(1);
  await expect(left).rejects.toBe("gone");
  await expect(stayed).resolves.toBe(1);
  expect(onAbandoned).not.toHaveBeenCalled();
});

it("aborts the load when the last caller has left", async () => {
  const flight = new Flight();
  const caller = new AbortController();
  const onAbandoned = vi.fn();
  const load = vi.fn((_signal) => deferred().promise);
  const result = flight.join(caller.signal, onAbandoned);
  flight.start(load);

  caller.abort("gone");
  await expect(result).rejects.toBe("gone");
  expect(load.mock.calls[0][0].reason).toBe("gone");
  expect(onAbandoned).toHaveBeenCalledOnce();
});
