// Keeps private keys off the screen.

/** The form in which Avalanche's wallets show a key. The codec knows it too, but only in its input. */
const KEY = /PrivateKey-[1-9A-HJ-NP-Za-km-z]{20}/i;

/** @param {string} text */
export function holdsKey(text) {
  return KEY.test(text);
}

/**
 * Whether input that is no message has 32 bytes in it, raw or in hex. Nothing tells those from a key.
 * @param {string | Uint8Array} data
 */
export function mayHoldKey(data) {
  return typeof data === "string" ? /(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])/i.test(data) : data.length === 32;
}

/**
 * Empties any box in which a key is put, before the browser draws it.
 * @param {() => void} cleared
 */
export function watchForKeys(cleared) {
  /** @param {Event} event */
  const check = (event) => {
    const box = event.target;
    if (!(box instanceof HTMLTextAreaElement || box instanceof HTMLInputElement) || !holdsKey(box.value)) return;
    event.stopPropagation();
    box.value = "";
    cleared();
  };
  document.addEventListener("input", check, { capture: true });
}
