import type { Packet } from "../requests/packet.ts";
import type { Reply, Request } from "../requests/request.ts";

/** Hears what became of the requests written to a client. */
export interface Receiver {
  replied(request: Request, reply: Reply): void;
  /** The server answered with an error. */
  refused(request: Request, error: Error): void;
  /** No answer will come. */
  lost(request: Request, error: Error): void;
}

const PING = ["PING"];
const NO_ARGUMENTS: readonly string[] = [];

/**
 * A request on its way through a client. A borrowed one writes its commands again after a reconnect,
 * but this is written once at most, and never after its deadline: a PING goes in its place.
 */
export class WireCommand {
  readonly name = "cache";
  readonly args = NO_ARGUMENTS;
  readonly #receiver: Receiver;
  readonly #packet: Packet;
  #request: Request | undefined;
  #written = false;

  constructor(request: Request, receiver: Receiver, packet: Packet) {
    this.#packet = packet;
    this.#request = request;
    this.#receiver = receiver;
  }

  /** The client calls this when it writes. The command goes into the packet, for its owner to send. */
  toWritable(): void {
    if (this.#written) this.reject(new Error("the connection was lost"));
    const request = this.#request;
    if (request !== undefined && !request.settled) {
      try {
        this.#packet.add(request.arguments());
        this.#written = request.sent = true;
        return;
      } catch (error) {
        request.fail("CACHE_REFUSED", "the command is too large to send", error);
      }
    }
    this.#packet.add(PING);
  }

  resolve(reply: Reply): void {
    if (this.#request) this.#receiver.replied(this.#request, reply);
  }

  reject(error: Error): void {
    const request = this.#request;
    this.#request = undefined;
    if (request === undefined) return;
    if (this.#written && error.name === "ReplyError") this.#receiver.refused(request, error);
    else this.#receiver.lost(request, error);
  }

  /** Deadlines are ours, so the client's `commandTimeout` does nothing. */
  setTimeout(): void {}
}
