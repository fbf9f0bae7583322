// Keeps a parts list's ticks on the device. A line whose words or number change is no longer ticked.
(() => {
  const MAX_TICKS = 600; // Beyond this, the oldest are forgotten.

  /** @type {string[]} The keys of the ticked lines. This copy serves where the browser refuses storage. */
  let ticked = [];

  /**
   * Returns the key that a box's tick is stored under: the name of its job and the text of its line.
   * @param {HTMLElement} box
   */
  function keyOf(box) {
    return `${box.closest("[data-job]")?.getAttribute("data-job")}\n${box.parentElement?.textContent}`;
  }

  function restore() {
    /** @type {NodeListOf<HTMLInputElement>} */
    const boxes = document.querySelectorAll("[data-tick]");
    if (!boxes.length) return;
    ticked = storage.get("ticks") ?? ticked;
    for (const box of boxes) box.checked = ticked.includes(keyOf(box));
  }

  listen("change", (target) => {
    if (!target.matches("[data-tick]")) return;
    const box = /** @type {HTMLInputElement} */ (target);
    ticked = ticked.filter((key) => key !== keyOf(box));
    if (box.checked) ticked = [...ticked, keyOf(box)].slice(-MAX_TICKS);
    storage.set("ticks", ticked);
  });
  listen("answered", restore);
  addEventListener("pageshow", restore);
})();
