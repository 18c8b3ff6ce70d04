// Runs the worker. A new request stops one that is still going, so typing never waits.

/** @import { Reply, Request } from "./worker.js" */

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  #isBusy = false;
  #turn = 0;
  #module;
  #url;

  /** @param {string} packed The module, gzipped and in base64. */
  constructor(packed) {
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    this.#module = new Response(unzipped).arrayBuffer().then((module) => WebAssembly.compile(module));
    const url = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
    const policy = typeof trustedTypes === "undefined" ? undefined : trustedTypes.createPolicy("worker", { createScriptURL: () => url });
    this.#url = policy?.createScriptURL(url) ?? url;
  }

  stop() {
    this.#turn += 1;
    if (this.#isBusy) this.#discard();
  }

  /**
   * @param {Request} request
   * @param {(reply: Reply) => void} receive
   */
  async ask(request, receive) {
    this.stop();
    const turn = this.#turn;
    /** @param {string} cause */
    const fail = (cause) => {
      this.#discard();
      const failure = { message: `the codec stopped: ${cause}`, offset: null, path: null };
      receive({ failure, items: 1, notes: [] });
    };
    const module = await this.#module.catch((error) => fail(String(error)));
    if (!module || turn !== this.#turn) return;
    if (!this.#worker) {
      this.#worker = new Worker(this.#url);
      this.#worker.postMessage({ module });
    }
    this.#worker.onerror = (event) => fail(event.message);
    this.#worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
      if ("isDone" in data) this.#isBusy = false;
      if (turn === this.#turn) receive(data);
    };
    this.#isBusy = true;
    this.#worker.postMessage(request);
  }

  #discard() {
    this.#worker?.terminate();
    [this.#worker, this.#isBusy] = [undefined, false];
  }
}
