import { OwnClient } from "../connection/clients.ts";
import type { Link } from "../connection/link.ts";

interface Settings {
  channel: string;
  /** Milliseconds of silence after which the socket is replaced. */
  patience: number;
  /** Milliseconds between checks, at the least. */
  pause: number;
  onMessage(message: string): void;
  /** Messages from before this were missed. */
  onSubscribed(): void;
}

/** Listens to one channel on a socket of its own. It may miss messages, and never says so. */
export class Subscription {
  readonly #settings: Settings;
  #own: OwnClient | undefined;
  #link: Link | undefined;
  /** When the question that is still unanswered was asked. */
  #askedAt: number | undefined;
  #checkedAt = Number.NEGATIVE_INFINITY;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Call it regularly, with the link to a server that is known to be up. */
  maintain(link: Link): void {
    const now = performance.now();
    if (now - this.#checkedAt < this.#settings.pause) return;
    this.#checkedAt = now;
    const silent = now - (this.#askedAt ?? now) > this.#settings.patience;
    const own = this.#own;
    if (own === undefined || own.client.status === "end" || silent || link !== this.#link) {
      this.close();
      this.#link = link;
      this.#own = new OwnClient(link.options);
      this.#ask(this.#own, this.#subscribe(this.#own));
    } else if (this.#askedAt === undefined) {
      this.#ask(own, own.client.ping());
    }
  }

  close(): void {
    this.#own?.destroy();
    this.#own = this.#askedAt = undefined;
  }

  async #subscribe({ client }: OwnClient): Promise<void> {
    const { channel, onMessage, onSubscribed } = this.#settings;
    client.on("message", (_, message) => onMessage(message));
    await client.connect();
    await client.subscribe(channel);
    onSubscribed();
  }

  #ask(own: OwnClient, answer: Promise<unknown>): void {
    this.#askedAt = performance.now();
    answer.then(
      () => {
        if (this.#own === own) this.#askedAt = undefined;
      },
      () => own.destroy(),
    );
  }
}
