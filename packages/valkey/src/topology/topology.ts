import type { Link } from "../connection/link.ts";
import type { Request } from "../requests/request.ts";

/** The servers behind a connection. */
export interface Topology {
  /** The links in use. */
  links(): Link[];
  /** The link to send a request on now. With none, the topology has taken the request over. */
  route(request: Request): Link | undefined;
  /** The link that serves a key, if that is known. */
  linkOf(key: string): Link | undefined;
  /** The links that hold all the keys between them, as of now. */
  primaries(): Promise<Link[]>;
  close(): void;
}

/** One server. */
export function standalone(link: Link): Topology {
  return {
    links: () => [link],
    route: () => link,
    linkOf: () => link,
    primaries: async () => [link],
    close: () => link.close(),
  };
}
