import { LogMarks } from "@cache/core/log-marks";
import { MAX_ANNOUNCEMENTS } from "@cache/core/marks";

export const MAX_STALENESS = 500;

/**
 * A server and its network, which move only when the test says. Each call takes effect, and is
 * answered, in two separate steps that `step` picks at random, so calls overtake one another.
 */
export class SimulatedServer {
  /** `up`, `failing`, or `frozen`: calls are then held, and take effect after the thaw. */
  state = "up";
  #random;
  #steps = [];
  #values = new Map();
  #leases = new Map();
  #clients = new Set();
  #epochs = 0;
  #log;

  constructor(random) {
    this.#random = random;
    this.#newEpoch();
  }

  get isIdle() {
    return this.#steps.length === 0;
  }

  /** Mostly one of the oldest steps, and now and then any. */
  step() {
    if (this.state === "frozen") return;
    const reach = this.#random(10) === 0 ? this.#steps.length : Math.min(this.#steps.length, 4);
    this.#steps.splice(this.#random(reach), 1)[0]?.();
  }

  /** Loses the log, and keeps the values, as a restart from a snapshot may. */
  restart() {
    this.#newEpoch();
    this.#leases.clear();
  }

  /** A store for one instance. `kill` cuts it off, but what it has sent may still arrive. */
  connect() {
    const client = { isAlive: true, isCutOff: false };
    const call = (effect) => (client.isAlive ? this.#call(client, effect) : new Promise(() => {}));
    const values = this.#values;
    client.watermarks = new LogMarks({
      log: {
        exchange: ({ epoch, position }, changes) =>
          call(() => this.#exchange(client, epoch, position, changes)),
      },
      maxStaleness: MAX_STALENESS,
      pollPause: MAX_STALENESS / 5,
      now: () => performance.now(),
      onRound() {},
    });
    this.#clients.add(client);
    const acquire = (name) =>
      call(() => {
        if (this.#leases.get(name) > performance.now()) return undefined;
        this.#leases.set(name, performance.now() + 300);
        return { release: () => call(() => this.#leases.delete(name)) };
      });
    const deletePrefix = (prefix) =>
      call(() => {
        for (const key of values.keys()) if (key.startsWith(prefix)) values.delete(key);
      });
    return {
      get: (key) => call(() => values.get(key)),
      getMany: (keys) => call(() => keys.map((key) => values.get(key))),
      getEntry: (key) => call(() => values.has(key) && { value: values.get(key) }),
      set: (key, value) => call(() => Boolean(values.set(key, { ...value }))),
      delete: (key) => call(() => values.delete(key)),
      deletePrefix,
      clear: () => deletePrefix(""),
      shared: () => ({ watermarks: client.watermarks, lease: { acquire } }),
      cutOff: (isCutOff) => Object.assign(client, { isCutOff }),
      kill: () => {
        client.isAlive = false;
        this.#clients.delete(client);
        void client.watermarks.close();
      },
    };
  }

  #call(client, effect) {
    return new Promise((resolve, reject) => {
      const fail = () => client.isAlive && reject(new Error("the connection was lost"));
      this.#steps.push(() => {
        if (client.isCutOff) return fail();
        // A failing server may or may not have done what it was asked, and may do it much later.
        if (this.state === "failing") {
          if (this.#random(3) === 0) this.#steps.push(effect);
          return fail();
        }
        const result = effect();
        this.#steps.push(() =>
          this.state === "failing" ? fail() : client.isAlive && resolve(result),
        );
      });
    });
  }

  #exchange(caller, epoch, position, { advances, announcements }) {
    const log = this.#log;
    const since = epoch === log.epoch ? position : 0;
    const { top, forgotten } = log;
    const news = log.changes.slice(log.changes.findLastIndex(([, at]) => at <= since) + 1);
    for (const [names, areAdvances] of [
      [advances, true],
      [announcements, false],
    ]) {
      const before = log.top;
      for (const name of names) log.changes.push([name, ++log.top, areAdvances]);
      for (const { watermarks, isCutOff } of names.length > 0 ? this.#clients : []) {
        const isLost = watermarks === caller.watermarks || isCutOff || this.#random(4) === 0;
        if (!isLost) this.#steps.push(() => watermarks.hear(log.epoch, before, names, areAdvances));
      }
    }
    if (log.changes.length > 3 * MAX_ANNOUNCEMENTS) {
      const old = log.changes.splice(0, MAX_ANNOUNCEMENTS);
      log.forgotten = old.findLast(([, , isAdvance]) => !isAdvance)[1];
      log.changes.unshift(...old.filter(([, , isAdvance]) => isAdvance));
    }
    return { epoch: log.epoch, news, forgotten, top, isComplete: true };
  }

  #newEpoch() {
    this.#log = { epoch: `epoch${++this.#epochs}`, top: 0, forgotten: 0, changes: [] };
  }
}
