/**
 * Puts an ordinary property on an object, over its class's getter. It is the setter of each getter
 * that a class gained after its first release, since a subclass may already use that name.
 */
export function setOwn(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}
