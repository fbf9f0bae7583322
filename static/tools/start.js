// The guided start's stopwatch, which times the filling of a bucket and types the seconds into their box.
(() => {
  if (!document.querySelector("[data-tool=start]")) return;

  let startTime = 0;
  let timer = 0; // It is 0 while the stopwatch is stopped.

  /** Returns the seconds since the start as text, to a tenth. */
  const seconds = () => ((performance.now() - startTime) / 1000).toFixed(1);

  function stopTimer() {
    clearInterval(timer);
    timer = 0;
  }

  listen("click", (target) => {
    /** @type {HTMLElement | null} */
    const button = target.closest("[data-stopwatch]");
    if (!button) return;
    if (timer) {
      stopTimer();
      const box = /** @type {HTMLInputElement} */ (byId(/** @type {string} */ (button.dataset.stopwatch)));
      box.value = seconds();
      box.dispatchEvent(new Event("input", { bubbles: true }));
      button.textContent = "Time it again";
    } else {
      const showTime = () => {
        button.textContent = `Stop when it is full: ${Math.floor(Number(seconds()))} s`;
      };
      startTime = performance.now();
      timer = setInterval(showTime, 200);
      showTime();
    }
  });
  // In a frame, each step takes the last one's place without a page load.
  listen("replaced", () => {
    stopTimer();
    if (document.hasFocus()) byId("answer")?.focus({ preventScroll: true });
  });
})();
