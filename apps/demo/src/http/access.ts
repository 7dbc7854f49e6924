import { hash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import type { Caller } from "../search/pipeline.ts";
import { quote, UserError } from "../user-error.ts";

/** What decides who may call. */
export interface AccessSettings {
  /** The address that the service listens on. */
  host: string;
  publicUrl?: string;
  /** By source. */
  apiKeys: Readonly<Record<string, string>>;
}

const HOST = /^(?:\[([0-9a-f:.]{2,45})\]|([\w.-]{1,253}))(?::\d{1,5})?$/;

/** Tells who a request is from, and refuses those that may not read or write. */
export class Access {
  /** Whether other machines can reach the service, so that writing needs a key. */
  readonly isExposed: boolean;
  readonly #onLoopback: boolean;
  readonly #publicUrl: string | undefined;
  readonly #publicHost: string | undefined;
  /** By the key's digest, so that the time a lookup takes says nothing of the key. */
  readonly #sources: Map<string, string>;
  #last: { host: string; origin: string } | undefined;

  constructor({ host, publicUrl, apiKeys }: AccessSettings) {
    this.#onLoopback = isLoopback(host);
    this.isExposed = !this.#onLoopback || publicUrl !== undefined;
    this.#publicUrl = publicUrl?.replace(/\/+$/, "");
    this.#publicHost = publicUrl && new URL(publicUrl).hostname;
    this.#sources = new Map(
      Object.entries(apiKeys).map(([name, key]) => [hash("sha256", key), name]),
    );
  }

  /** For any request. A wrong key is refused rather than taken for none. */
  identify(headers: IncomingHttpHeaders): Caller {
    const host = headers.host ?? "localhost";
    if (this.#last?.host !== host) this.#last = { host, origin: this.#originOf(host) };
    return { source: this.#sourceOf(headers), origin: this.#last.origin };
  }

  /** For a request that changes something. */
  checkWriter(headers: IncomingHttpHeaders): void {
    const { source } = this.identify(headers);
    const { origin, host = "", "sec-fetch-site": site = "none" } = headers;
    const own = [
      `http://${host}`,
      `https://${host}`,
      this.#publicUrl && new URL(this.#publicUrl).origin,
    ];
    if ((site !== "none" && site !== "same-origin") || (origin && !own.includes(origin))) {
      throw new UserError("pages of other sites may not write here", 403);
    }
    if (this.isExposed && source === "") {
      throw new UserError("writing needs a key from [api_keys], as Authorization: Bearer KEY", 401);
    }
  }

  #sourceOf(headers: IncomingHttpHeaders): string {
    const key = headers["x-api-key"] ?? /^bearer\s*(.*)/i.exec(headers.authorization ?? "")?.[1];
    // With no keys configured, one in the request is meant for a proxy or another service.
    if (key === undefined || this.#sources.size === 0) return "";
    const source = this.#sources.get(hash("sha256", String(key)));
    if (source === undefined) throw new UserError("unknown API key", 401);
    return source;
  }

  #originOf(host: string): string {
    const [, address, name = address] = HOST.exec(host.toLowerCase()) ?? [];
    if (name === undefined) throw new UserError(`${quote(host)} is not a host name`);
    // Any site can point a name of its own at 127.0.0.1, and its pages would then be same-origin.
    if (this.#onLoopback && !isIP(name) && !isLoopback(name) && name !== this.#publicHost) {
      throw new UserError(`to serve the host ${quote(name)}, set public_url under [server]`, 403);
    }
    return this.#publicUrl ?? `http://${host}`;
  }
}

function isLoopback(host: string): boolean {
  return isIP(host)
    ? /^(?:(?:::ffff:)?127\.|[0:]+1$)/i.test(host)
    : /(?:^|\.)localhost$/i.test(host);
}
