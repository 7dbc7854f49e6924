import { checkObject, wrongType } from "@cache/core/arguments";
import type { RedisOptions } from "iovalkey";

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

interface Given {
  url?: string | readonly string[];
  cluster?: boolean;
  clientOptions?: object;
}

const DEFAULT_ADDRESS: Address = { host: "localhost", port: 6379 };
const SCHEME = /^(?:valkey|redis)(s?):$/;

/** Reads the options. No error quotes a URL or a part of one, since any part may be a password. */
export function parseTarget({ url, cluster, clientOptions = {} }: Given): Target {
  if (cluster !== undefined && typeof cluster !== "boolean") {
    throw wrongType("cluster", "true or false", cluster);
  }
  const extra: RedisOptions = checkObject("clientOptions", clientOptions);
  const urls = url === undefined ? [] : [url].flat().map(parseUrl);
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

function parseUrl(text: string): { address: Address; cluster: boolean; options: RedisOptions } {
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
  const port = url.port === "" ? DEFAULT_ADDRESS.port : Number(url.port);
  return { address: { host, port }, cluster: url.search === "?cluster=true", options };
}
