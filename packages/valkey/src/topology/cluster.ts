import type { RedisOptions, Valkey } from "iovalkey";
import { type Address, type NatMap, translate } from "../connection/address.ts";
import { FAILURE_LIMIT, Link, type LinkContext } from "../connection/link.ts";
import { SLOTS, slotOf } from "../connection/slots.ts";
import { closedError, type ValkeyError, valkeyError } from "../errors.ts";
import { clearTimeout, now, setTimeout } from "../requests/clock.ts";
import type { Deadlines } from "../requests/deadlines.ts";
import { Command, type Reply, type Request } from "../requests/request.ts";
import type { Topology } from "./topology.ts";

/** Where the nodes of a cluster come from: addresses, or a borrowed client. */
export interface NodeSource {
  /** Nodes to ask for the map. */
  seeds(): Promise<Address[]>;
  /** For a node's client. */
  options: RedisOptions;
  natMap?: NatMap;
  borrow(address: Address): Valkey | undefined;
}

type SlotRange = [first: number, last: number, primary: NodeReply, ...replicas: NodeReply[]];
type NodeReply = [host: Buffer | null, port: number];

/** Milliseconds between readings of the map, while nodes fail or slots move. */
const REFRESH_PAUSE = 200;
/** Connected nodes that are asked for the map at once. The first answer counts. */
const INFORMANTS = 3;

const nameOf = ({ host, port }: Partial<Address>): string => `${host}:${port}`;
const ignore = (): void => {};

/**
 * Routes requests by hash slot. iovalkey's `Cluster` sends a command again when a node's connection
 * closes, and has no breaker per node. Here only a command that a node refused is sent again.
 */
export class ClusterTopology implements Topology {
  readonly #source: NodeSource;
  readonly #context: LinkContext;
  readonly #deadlines: Deadlines;
  readonly #links = new Map<string, Link>();
  #owners: (Link | undefined)[] | undefined;
  /** The distinct owners. */
  #primaries = new Set<Link>();
  /** Failures to read the map, and the last of them. They matter until there is one. */
  #failures = 0;
  #failure: ValkeyError | undefined;
  /** Every node of the last map, replicas included. */
  #nodes: Address[] = [];
  /** Requests that wait for the first map. */
  #unrouted: Request[] = [];
  /** By slot, requests that wait until the slot's old owner has answered all that it was sent. */
  readonly #held = new Map<number, Request[]>();
  #refreshing: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(source: NodeSource, context: LinkContext, deadlines: Deadlines) {
    this.#source = source;
    this.#context = context;
    this.#deadlines = deadlines;
  }

  links(): Link[] {
    return [...(this.#owners ? this.#primaries : this.#links.values())];
  }

  linkOf(key: string): Link | undefined {
    return this.#owners?.[slotOf(key)];
  }

  route(request: Request): Link | undefined {
    if (this.#owners === undefined) {
      const failure = this.#failures < FAILURE_LIMIT ? undefined : this.#failure;
      if (failure) {
        this.#context.counts.fastFailures++;
        request.fail(failure.code, failure.message, failure.cause);
      } else if (this.#unrouted.push(request) === 1) {
        this.#routeAfterRefresh();
      }
      return undefined;
    }
    const slot = slotOf(request.key);
    if (this.#held.get(slot)?.push(request)) return undefined;
    const link = this.#owners[slot];
    if (link === undefined) {
      request.fail("CACHE_UNAVAILABLE", `no node of the Valkey cluster serves slot ${slot}`);
      this.#refreshSoon();
    }
    return link;
  }

  async primaries(): Promise<Link[]> {
    await this.#refresh();
    return this.links();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    for (const link of this.#links.values()) link.close();
  }

  #send(request: Request): void {
    if (!request.settled) this.route(request)?.send(request);
  }

  #routeAfterRefresh(): void {
    const take = (): Request[] => this.#unrouted.splice(0);
    this.#refresh().then(
      () => {
        for (const request of take()) this.#send(request);
      },
      ({ code, message, cause }: ValkeyError) => {
        for (const request of take()) request.fail(code, message, cause);
      },
    );
  }

  #redirect(from: Link, request: Request, message: string): boolean {
    const [kind, slotText, target = ""] = message.split(" ");
    if (kind === "CLUSTERDOWN") this.#refreshSoon();
    if ((kind !== "MOVED" && kind !== "ASK") || this.#closed) return false;
    const colon = target.lastIndexOf(":");
    const to = this.#linkTo(this.#address(target.slice(0, colon), target.slice(colon + 1), from));
    if (kind === "ASK") {
      if (request.settled) return true;
      this.#ask(to, "ASKING").catch(ignore);
      to.send(request);
      return true;
    }

    const slot = Number(slotText);
    if (this.#held.get(slot)?.push(request)) return true;
    // Earlier calls may still be on their way to the old owner. Later ones must not overtake them.
    const held = [request];
    this.#held.set(slot, held);
    if (this.#owners) this.#owners[slot] = to;
    this.#primaries.add(to);
    this.#refreshSoon();
    const release = (): void => {
      this.#held.delete(slot);
      for (const next of held.sort((a, b) => a.sequence - b.sequence)) this.#send(next);
    };
    this.#ask(from, "PING").then(release, release);
    return true;
  }

  #refreshSoon(): void {
    if (this.#timer || this.#closed) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#refresh().catch(ignore);
    }, REFRESH_PAUSE).unref();
  }

  #refresh(): Promise<void> {
    this.#refreshing ??= this.#readMap().finally(() => {
      this.#refreshing = undefined;
    });
    return this.#refreshing;
  }

  /** Asks the nodes that are connected, and only if none answers, every node ever heard of. */
  async #readMap(): Promise<void> {
    const first = (links: Link[]): Promise<readonly [Reply, Link]> =>
      Promise.any(
        links.map(async (link) => [await this.#ask(link, "CLUSTER", "SLOTS"), link] as const),
      );
    try {
      const [ranges, informant] = await first(
        this.links()
          .filter((link) => link.ready)
          .slice(0, INFORMANTS),
      ).catch(async () => {
        const addresses = [...this.#nodes, ...(await this.#source.seeds())];
        if (this.#closed) throw closedError();
        return first(addresses.map((address) => this.#linkTo(address)));
      });
      if (this.#closed) throw closedError();
      this.#adopt(ranges as unknown as SlotRange[], informant);
    } catch (error) {
      const cause = ((error as AggregateError).errors?.[0] ?? error) as Error;
      const message = `the Valkey cluster's map cannot be read: ${cause.message}`;
      this.#failure = valkeyError("CACHE_UNAVAILABLE", message, "not-applied", cause);
      this.#failures++;
      this.#refreshSoon();
      throw this.#failure;
    }
  }

  #adopt(ranges: SlotRange[], informant: Link): void {
    const owners = new Array<Link | undefined>(SLOTS).fill(undefined);
    const nodes = new Map<string, Address>();
    for (const [first, last, ...replies] of ranges) {
      const addresses = replies.map(([host, port]) =>
        this.#address(`${host ?? ""}`, port, informant),
      );
      for (const address of addresses) nodes.set(nameOf(address), address);
      owners.fill(this.#linkTo(addresses[0] as Address), Number(first), Number(last) + 1);
    }
    this.#owners = owners;
    this.#primaries = new Set(owners.filter((link) => link !== undefined));
    this.#nodes = [...nodes.values()];
    for (const [name, link] of this.#links) {
      if (this.#primaries.has(link)) continue;
      // Behind what it was already sent, so that no answer is cut off.
      const retire = (): void => {
        if (this.#primaries.has(link) || this.#links.get(name) !== link) return;
        this.#links.delete(name);
        link.close();
      };
      if (link.ready) this.#ask(link, "PING").then(retire, retire);
      else retire();
    }
  }

  /** An empty host means that of the node that spoke. */
  #address(host: string, port: string | number, speaker: Link): Address {
    const address = { host: host || String(speaker.options.host), port: Number(port) };
    return translate(address, this.#source.natMap);
  }

  #linkTo(address: Address): Link {
    const known = this.#links.get(nameOf(address));
    if (known) return known;
    const options = { ...this.#source.options, host: address.host, port: address.port };
    const link = new Link({ options, borrow: () => this.#source.borrow(address) }, this.#context);
    link.redirect = (request, message) => this.#redirect(link, request, message);
    link.onFailure = () => this.#refreshSoon();
    this.#links.set(nameOf(address), link);
    return link;
  }

  #ask(link: Link, ...args: string[]): Promise<Reply> {
    const command = new Command("", args, "read", now() + this.#context.timeout);
    this.#deadlines.watch(command);
    link.send(command);
    return command.reply;
  }
}
