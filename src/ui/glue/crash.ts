// Plain DOM, because after a trap the wasm cannot be trusted to draw anything.

const SAFE_HASH = "#safe=1";
const STACK_OVERFLOW = /call stack size exceeded|too much recursion/i;

export function isCrash(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError || (error instanceof Error && STACK_OVERFLOW.test(error.message));
}

export function watchForCrashes(): void {
  const report = (error: unknown) => {
    if (isCrash(error)) crashed(String(error));
  };
  addEventListener("error", (event) => {
    report(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    report(event.reason);
  });
}

/** Only the first crash is shown: later ones are its consequences. */
export function crashed(detail: string): void {
  if (document.querySelector(".crash")) return;

  const reload = element("button", "Reload");
  reload.addEventListener("click", () => {
    location.reload();
  });

  const safeStart = element("a", "Open in safe mode");
  safeStart.href = SAFE_HASH;
  safeStart.addEventListener("click", (event) => {
    // Following a link to a fragment would not load the page afresh.
    event.preventDefault();
    history.pushState(null, "", SAFE_HASH);
    location.reload();
  });

  const banner = element(
    "div",
    element("p", element("strong", "Bigstep stopped."), " Your draft is saved."),
    element("p", reload, " ", safeStart),
    element("small", detail),
  );
  banner.className = "crash";
  banner.setAttribute("role", "alert");
  // A modal dialog would leave the banner out of reach.
  for (const dialog of document.querySelectorAll("dialog[open]")) (dialog as HTMLDialogElement).close();
  document.body.prepend(banner);
}

function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]) {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}
