import type { RedisOptions } from "iovalkey";
import { withoutSecrets } from "../errors.ts";
import { now, realTime } from "../requests/clock.ts";
import { isReply, OwnClient } from "./clients.ts";
import type { Link } from "./link.ts";

interface Settings {
  channel: string;
  /** Milliseconds of silence after which the socket is replaced. */
  patience: number;
  /** Milliseconds between checks, at the least. */
  pause: number;
  onMessage(message: string): void;
  /** Messages from before this were missed. */
  onSubscribed(): void;
  /** The server is there, and does not allow the subscription. */
  onRefused(error: Error): void;
}

/** Milliseconds until a subscription is asked for again, after an error and after a hang-up. */
const AFTER_REFUSAL = 2000;
const AFTER_HANG_UP = 300_000;
/** Hang-ups in a row at SUBSCRIBE that count as a refusal. That is how some proxies refuse. */
const HANG_UPS = 2;

/** Listens to one channel on a socket of its own. It may miss messages, and never says so. */
export class Subscription {
  readonly #settings: Settings;
  #own: OwnClient | undefined;
  /** Those of the server that it listens to. */
  #options: RedisOptions | undefined;
  /** When the question that is still unanswered counts as lost. */
  #answerBy: number | undefined;
  #checkedAt = Number.NEGATIVE_INFINITY;
  /** After a refusal, when to ask again. */
  #retryAt: number | undefined;
  #hangUps = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Call it regularly, with the link to a server that is known to be up. */
  maintain(link: Link): void {
    const { pause, patience } = this.#settings;
    const time = realTime();
    const hasMoved = link.options !== this.#options;
    if (time - this.#checkedAt < pause && !hasMoved) return;
    this.#checkedAt = time;
    const isDue = this.#retryAt !== undefined && time >= this.#retryAt;
    if (this.#hangUps >= HANG_UPS && !isDue && !hasMoved) return;
    const own = this.#own;
    const isSilent = this.#answerBy !== undefined && now() > this.#answerBy;
    if (own === undefined || own.client.status === "end" || isSilent || hasMoved) {
      this.close();
      this.#options = link.options;
      this.#own = new OwnClient(link.options);
      this.#await(this.#own, this.#connect(this.#own), link.connectTimeout);
    } else if (this.#answerBy === undefined) {
      this.#await(own, isDue ? this.#subscribe(own) : ping(own), patience);
    }
  }

  close(): void {
    this.#own?.destroy();
    this.#own = this.#answerBy = undefined;
  }

  async #connect(own: OwnClient): Promise<void> {
    own.client.on("message", (_, message) => this.#settings.onMessage(message));
    await own.connect();
    // First, so that a server which is away is not taken for one that hangs up on SUBSCRIBE.
    await ping(own);
    await this.#subscribe(own);
  }

  async #subscribe(own: OwnClient): Promise<void> {
    const { channel, onSubscribed, onRefused } = this.#settings;
    try {
      await own.client.subscribe(channel);
    } catch (error) {
      if (this.#own !== own) return;
      this.#hangUps = isReply(error) ? 0 : this.#hangUps + 1;
      if (!isReply(error) && this.#hangUps < HANG_UPS) throw error;
      this.#retryAt = realTime() + (isReply(error) ? AFTER_REFUSAL : AFTER_HANG_UP);
      const cause = isReply(error) ? error : new Error("the server hangs up on SUBSCRIBE");
      return onRefused(withoutSecrets(cause, this.#options?.password));
    }
    this.#hangUps = 0;
    this.#retryAt = undefined;
    onSubscribed();
  }

  #await(own: OwnClient, answer: Promise<unknown>, milliseconds: number): void {
    this.#answerBy = now() + milliseconds;
    answer.then(
      () => {
        if (this.#own === own) this.#answerBy = undefined;
      },
      () => this.#own === own && this.close(),
    );
  }
}

/** An error in reply shows that the server is there, as well as a PONG does. */
function ping({ client }: OwnClient): Promise<unknown> {
  return client.ping().catch((error: unknown) => isReply(error) || Promise.reject(error));
}
