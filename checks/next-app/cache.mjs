import { TieredCache } from "@cache/tiered";
import { ValkeyStore } from "@cache/valkey";

export const cache = new TieredCache({
  store: new ValkeyStore({ url: process.env.VALKEY_URL, keyPrefix: "site" }),
});
