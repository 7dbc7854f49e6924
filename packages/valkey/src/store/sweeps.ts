import type { Dispatcher } from "../connection/dispatcher.ts";
import type { Link } from "../connection/link.ts";
import { type ValkeyError, valkeyError } from "../errors.ts";
import { type Keyspace, literalPattern } from "../keyspace.ts";
import { now } from "../requests/clock.ts";

/** A sweep, or a call that waits for one. */
interface Step {
  /** The key of a call, or the start of a sweep's keys. */
  name: string;
  /** Never rejects. */
  done: Promise<unknown>;
}

/** Keys that one SCAN looks at, so that no step holds the server up. */
const SCAN_COUNT = "1000";

/**
 * Removes keys by prefix. That takes many commands, so it keeps the order of the calls itself: a
 * sweep waits for earlier calls, and later calls on its keys wait for it.
 */
export class Sweeps {
  readonly #keyspace: Keyspace;
  readonly #sweeps = new Set<Step>();
  /** By key, the last call that has had to wait, until it settles. */
  readonly #delayed = new Map<string, Step>();

  constructor(keyspace: Keyspace) {
    this.#keyspace = keyspace;
  }

  /** Whether no call has anything to wait for. */
  get idle(): boolean {
    return this.#sweeps.size === 0 && this.#delayed.size === 0;
  }

  /** Resolves when all that has been called so far has settled. */
  settled(): Promise<unknown> {
    return Promise.all([...this.#sweeps, ...this.#delayed.values()].map(({ done }) => done));
  }

  remove(prefix: string, only?: (name: string) => boolean): Promise<void> {
    const { dispatcher, timeout } = this.#keyspace;
    this.#keyspace.begin();
    const earlier = [...this.#delayed.values()].map(({ done }) => done);
    const swept = Promise.all([...earlier, dispatcher.drain()]).then(async () => {
      const links = await dispatcher.topology.primaries();
      const results = await Promise.allSettled(
        links.map((link) => sweepNode(dispatcher, link, prefix, timeout, only)),
      );
      const failure = results.find((result) => result.status === "rejected");
      if (failure === undefined) return;
      const cause = failure.reason as ValkeyError;
      const message = `some keys may be left (${cause.message})`;
      throw valkeyError(cause.code, message, "unknown", cause);
    });
    const forget = (): boolean => this.#sweeps.delete(step);
    const step: Step = { name: prefix, done: swept.then(forget, forget) };
    this.#sweeps.add(step);
    return swept;
  }

  /** Makes a call on one key when its turn comes. The wait counts against its deadline. */
  inTurn<T>(name: string, call: (deadline: number) => Promise<T>): Promise<T> {
    const end = this.#keyspace.begin();
    if (this.idle) return call(end);
    const before = [...this.#sweeps].filter((sweep) => name.startsWith(sweep.name));
    const previous = this.#delayed.get(name);
    if (previous) before.push(previous);
    if (before.length === 0) return call(end);

    const turn = Promise.all(before.map(({ done }) => done));
    const late = (): Error =>
      valkeyError("CACHE_TIMEOUT", "an earlier clear or deletePrefix took all the time");
    const result = this.#keyspace.within(turn, end, late).then(() => call(end));
    return this.holdBack(name, result);
  }

  /** Makes later calls on a key, and later sweeps, wait until this call has settled. */
  holdBack<T>(name: string, result: Promise<T>): Promise<T> {
    const forget = (): boolean => this.#delayed.get(name) === step && this.#delayed.delete(name);
    const step: Step = { name, done: result.then(forget, forget) };
    this.#delayed.set(name, step);
    return result;
  }
}

/** The names on one node that start with `prefix`, a page at a time. A name may come twice. */
export async function* scanNode(
  dispatcher: Dispatcher,
  link: Link,
  prefix: string,
  timeout: number,
): AsyncGenerator<Buffer[]> {
  const pattern = `${literalPattern(prefix)}*`;
  let cursor = "0";
  do {
    const scan = ["SCAN", cursor, "MATCH", pattern, "COUNT", SCAN_COUNT];
    const reply = await dispatcher.sendTo(link, scan, now() + timeout).catch(explainScan);
    const [next, found] = reply as [Buffer, Buffer[]];
    yield found;
    cursor = String(next);
  } while (cursor !== "0");
}

/** Nothing else of a store needs SCAN, and some proxies refuse it by hanging up. */
function explainScan(error: ValkeyError): never {
  if (error.code !== "CACHE_REFUSED" && !error.message.endsWith("was lost")) throw error;
  const message = `${error.message}; clear, deletePrefix and keys need SCAN, which a proxy or an ACL may not allow`;
  throw valkeyError(error.code, message, error.outcome, error.cause);
}

async function sweepNode(
  dispatcher: Dispatcher,
  link: Link,
  prefix: string,
  timeout: number,
  only: ((name: string) => boolean) | undefined,
): Promise<void> {
  for await (const page of scanNode(dispatcher, link, prefix, timeout)) {
    const found = only ? page.filter((name) => only(String(name))) : page;
    const groups = dispatcher.cluster || found.length === 0 ? found.map((name) => [name]) : [found];
    const end = now() + timeout;
    await Promise.all(
      groups.map((names) => dispatcher.send(String(names[0]), ["UNLINK", ...names], "write", end)),
    );
  }
}
