export { KeyvStore } from "@cache/core/keyv-store";
