// `window.bigstep.derive`, which scripts may call before the wasm has loaded.

type Derive = (request: unknown) => Promise<unknown>;

export let ready: (derive: Derive) => void;
export let abandon: (reason: Error) => void;

const loaded = new Promise<Derive>((resolve, reject) => {
  ready = resolve;
  abandon = reject;
});
// A failed load is already reported on the page, whether or not a script is waiting.
loaded.catch(() => undefined);

export async function derive(request: unknown): Promise<unknown> {
  return (await loaded)(request);
}
