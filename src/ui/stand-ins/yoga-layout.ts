import { loadYoga } from 'yoga-layout/load';

// In the bundle this stands in for yoga-layout, whose top-level await a cached script cannot have.
const yoga = {};
export default yoga;

/** To be awaited before Ink draws. */
export const yogaLoaded: Promise<unknown> = load();

async function load(): Promise<void> {
  // Where there is a fetch, Yoga uses it on its own embedded bytes, and loading Node's costs a bare start.
  const fetch = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  Reflect.deleteProperty(globalThis, 'fetch');
  Object.assign(yoga, await loadYoga());
  if (fetch) Object.defineProperty(globalThis, 'fetch', fetch);
}
