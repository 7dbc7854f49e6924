import { checkObject, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { unknownOption } from "@cache/core/unknown-option";
import type { RedisOptions } from "iovalkey";
import type { SentinelOptions } from "./options.ts";

/** One server. */
export interface Address {
  host: string;
  port: number;
}

/** Where to connect, and how. */
export interface Target {
  /** One address, or any number of a cluster's. */
  seeds: Address[];
  cluster: boolean;
  /** For each node's client. */
  options: RedisOptions;
}

/** The Sentinels, and the name under which they know the primary. */
export interface SentinelTarget extends Omit<Target, "cluster"> {
  name: string;
}

/** Translates the addresses that servers announce into those that reach them. */
export type NatMap = Record<string, Address> | ((address: string) => Address | null | undefined);

interface Given {
  url?: string | readonly string[];
  cluster?: boolean;
  clientOptions?: object;
}

const DEFAULT_ADDRESS: Address = { host: "localhost", port: 6379 };
const SENTINEL_PORT = 26379;
const SENTINEL_OPTIONS = ["name", "url", "clientOptions"];
const SCHEME = /^(?:valkey|redis)(s?):$/;

/** Reads the options. No error quotes a URL or a part of one, since any part may be a password. */
export function parseTarget(
  { url, cluster, clientOptions = {} }: Given,
  defaultPort: number = DEFAULT_ADDRESS.port,
): Target {
  if (cluster !== undefined && typeof cluster !== "boolean") {
    throw wrongType("cluster", "true or false", cluster);
  }
  const extra: RedisOptions = checkObject("clientOptions", clientOptions);
  const urls = url === undefined ? [] : [url].flat().map((each) => parseUrl(each, defaultPort));
  const [first] = urls;
  if (url !== undefined && first === undefined)
    throw new RangeError("url must not be an empty list");
  if (new Set(urls.map(({ options }) => JSON.stringify(options))).size > 1) {
    throw new RangeError("each url must have the same scheme, user, password and database");
  }

  const options: RedisOptions = { ...extra, ...first?.options };
  if (first?.options.tls) options.tls = { ...extra.tls };
  const { host = DEFAULT_ADDRESS.host, port = DEFAULT_ADDRESS.port } = extra;
  const target = {
    seeds: first ? urls.map(({ address }) => address) : [{ host, port }],
    cluster: cluster ?? (urls.length > 1 || first?.cluster === true),
    options,
  };
  if (!target.cluster && urls.length > 1) throw new RangeError("a list of urls needs a cluster");
  if (target.cluster && options.db) throw new RangeError("a cluster has only database 0");
  return target;
}

/** Reads the `sentinel` option. */
export function parseSentinel(sentinel: SentinelOptions): SentinelTarget {
  const { name, url, clientOptions } = checkObject("sentinel", sentinel);
  const unknown = Object.keys(sentinel).find((option) => !SENTINEL_OPTIONS.includes(option));
  if (unknown !== undefined) throw unknownOption(unknown, SENTINEL_OPTIONS);
  if (checkString("sentinel.name", name) === "") throw outOfRange("sentinel.name", "a name", name);
  if (url === undefined) throw wrongType("sentinel.url", "a URL or a list of URLs", url);
  const { seeds, options } = parseTarget({ url, clientOptions }, SENTINEL_PORT);
  if (options.db) {
    throw new RangeError("a Sentinel has no databases; the primary's goes in clientOptions.db");
  }
  return { name, seeds, options };
}

/** The address that reaches a server which announces this one. */
export function translate(address: Address, natMap: NatMap | undefined): Address {
  const name = `${address.host}:${address.port}`;
  return (typeof natMap === "function" ? natMap(name) : natMap?.[name]) ?? address;
}

function parseUrl(
  text: string,
  defaultPort: number,
): { address: Address; cluster: boolean; options: RedisOptions } {
  if (typeof text !== "string") throw wrongType("url", "a string or a list of strings", text);
  const bad = (problem: string): RangeError =>
    new RangeError(
      `url ${problem}; the form is valkey[s]://[user:password@]host[:port][/database][?cluster=true], with the password percent-encoded`,
    );
  if (!URL.canParse(text)) throw bad("is malformed");
  const url = new URL(text);
  const scheme = SCHEME.exec(url.protocol);
  if (!scheme) throw bad("must start with valkey://, valkeys://, redis:// or rediss://");
  if (url.hash !== "") throw bad('has a "#"');
  if (!/^(?:\/\d{0,9})?$/.test(url.pathname)) throw bad("has a database that is not a number");
  if (!/^(?:\?cluster=(?:true|false))?$/.test(url.search)) throw bad("has an unknown parameter");

  const options: RedisOptions = {};
  try {
    if (url.username) options.username = decodeURIComponent(url.username);
    if (url.password) options.password = decodeURIComponent(url.password);
  } catch {
    throw bad('has a stray "%" in its user or password');
  }
  if (url.pathname.length > 1) options.db = Number(url.pathname.slice(1));
  if (scheme[1]) options.tls = {};
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1") || DEFAULT_ADDRESS.host;
  const port = url.port === "" ? defaultPort : Number(url.port);
  return { address: { host, port }, cluster: url.search === "?cluster=true", options };
}
