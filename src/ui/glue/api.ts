// `window.bigstep`, which scripts may call before the wasm has loaded.

type Call = (request: unknown) => Promise<unknown>;

export let ready: (derive: Call, check: Call) => void;
export let abandon: (reason: Error) => void;

const loaded = new Promise<{ derive: Call; check: Call }>((resolve, reject) => {
  ready = (derive, check) => {
    resolve({ derive, check });
  };
  abandon = reject;
});
// A failed load is already reported on the page, whether or not a script is waiting.
loaded.catch(() => undefined);

export async function derive(request: unknown): Promise<unknown> {
  return (await loaded).derive(request);
}

export async function check(request: unknown): Promise<unknown> {
  return (await loaded).check(request);
}
