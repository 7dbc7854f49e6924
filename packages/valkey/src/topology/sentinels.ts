import { ignore } from "@cache/core/errors";
import { safeLogger } from "@cache/core/logger";
import type { RedisOptions } from "iovalkey";
import { type Address, type SentinelTarget, translate } from "../connection/address.ts";
import { Link, type LinkContext, noCounts } from "../connection/link.ts";
import { Subscription } from "../connection/subscription.ts";
import { clearInterval, now, pause, setInterval } from "../requests/clock.ts";
import { Deadlines } from "../requests/deadlines.ts";
import { Command, type Reply } from "../requests/request.ts";
import { standalone, type Topology } from "./topology.ts";

/** What one Sentinel says. Each failover raises the epoch. */
interface Answer extends Address {
  epoch: number;
}

/** Milliseconds between questions to the Sentinels, in case their message of a failover is lost. */
const POLL_PAUSE = 1000;
/** Milliseconds for which the others may follow the first answer, which can be a cut-off Sentinel's. */
const GRACE = 50;

/** One primary, wherever its Sentinels say that it is. */
export function behindSentinels(
  target: SentinelTarget,
  options: RedisOptions,
  context: LinkContext,
): Topology {
  const sentinels = new Sentinels(target, options, context);
  const topology = standalone(sentinels.primary);
  return { ...topology, close: () => sentinels.close() };
}

/**
 * Asks all the Sentinels, and believes the latest epoch. iovalkey's own connector asks one after
 * another, waits for ever on one that hangs, and keeps the process alive while it listens.
 */
class Sentinels {
  readonly primary: Link;
  readonly #name: string;
  readonly #options: RedisOptions;
  readonly #context: LinkContext;
  readonly #sentinels: { link: Link; subscription: Subscription }[];
  readonly #deadlines = new Deadlines(false);
  #known: Answer | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  /** @param options For the primary's client. */
  constructor(target: SentinelTarget, options: RedisOptions, context: LinkContext) {
    this.#name = target.name;
    this.#options = options;
    this.#context = context;
    this.primary = new Link({ options, locate: () => this.#locate() }, context);
    this.primary.name = `the primary "${target.name}"`;
    // One Sentinel that is away is no outage, so they are left out of the log and the figures.
    const quiet = { ...context, logger: safeLogger(undefined), counts: noCounts() };
    const poll = (): void => void this.#askAll();
    this.#sentinels = target.seeds.map((address) => ({
      link: new Link({ options: { ...target.options, ...address } }, quiet),
      subscription: new Subscription({
        channel: "+switch-master",
        patience: Math.max(context.timeout, POLL_PAUSE),
        pause: POLL_PAUSE / 2,
        onMessage: (message) => message.startsWith(`${target.name} `) && poll(),
        onSubscribed: ignore,
        onRefused: ignore,
      }),
    }));
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    this.primary.close();
    for (const { link, subscription } of this.#sentinels) {
      subscription.close();
      link.close();
    }
  }

  /** With no Sentinel to ask, the last address is tried, which must still say that it is the primary. */
  async #locate(): Promise<RedisOptions> {
    this.#timer ??= setInterval(() => this.#askAll(), POLL_PAUSE).unref();
    const answers: Answer[] = [];
    const asked = this.#askAll().map(async (answer) => answers.push(await answer));
    try {
      await Promise.any(asked);
      await Promise.race([Promise.allSettled(asked), pause(GRACE)]);
      // An epoch below the known one counts here, or Sentinels that were set up anew never would.
      this.#known = answers.sort((a, b) => b.epoch - a.epoch)[0];
    } catch (error) {
      const { message } = (error as AggregateError).errors[0];
      if (this.#known === undefined) throw new Error(`no Sentinel says where it is: ${message}`);
    }
    const { host, port } = this.#known as Answer;
    return { ...this.#options, host, port };
  }

  #askAll(): Promise<Answer>[] {
    return this.#sentinels.map(({ link, subscription }) => {
      const answer = this.#ask(link);
      answer.then((said) => {
        if (this.#closed) return;
        subscription.maintain(link);
        this.#hear(said);
      }, ignore);
      return answer;
    });
  }

  async #ask(link: Link): Promise<Answer> {
    const ask = (subject: string): Promise<Reply> => {
      const args = ["SENTINEL", subject, this.#name];
      const command = new Command("", args, "read", now() + this.#context.connectTimeout);
      this.#deadlines.watch(command);
      link.send(command);
      return command.reply;
    };
    // The state has the epoch, but during a failover only the second question has the new address.
    const [state, address] = await Promise.all([ask("MASTER"), ask("GET-MASTER-ADDR-BY-NAME")]);
    const fields = (state as Reply[]).map(String);
    const [host = "", port] = (address as Reply[]).map(String);
    const epoch = Number(fields[fields.indexOf("config-epoch") + 1]);
    return { ...translate({ host, port: Number(port) }, this.#options.natMap), epoch };
  }

  /** An old primary that is still up takes writes for some seconds more, and they would be lost. */
  #hear(answer: Answer): void {
    const known = this.#known;
    if (known === undefined || answer.epoch <= known.epoch) return;
    this.#known = answer;
    const { host, port } = this.primary.options;
    if (answer.host === host && answer.port === port) return;
    const server = `${answer.host}:${answer.port}`;
    this.#context.logger.warn({ server }, "the Sentinels have moved the primary");
    this.primary.reconnect();
  }
}
