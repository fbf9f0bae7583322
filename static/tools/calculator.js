// The calculator's own conveniences.
(() => {
  if (!document.querySelector("[data-tool=calculator]")) return;

  /** @param {HTMLElement} target */
  function onInput(target) {
    const control = /** @type {HTMLInputElement | HTMLSelectElement} */ (target);
    // These ways of finding the flow need a pressure.
    if (control.id === "flow_from" && /^(bucket|pressure|pump)$/.test(control.value)) {
      byId("pressure-section").open = true;
    }
    // A negative rise becomes a positive height and a slope that goes down.
    const minusSign = /^\s*[-−–]\s*/;
    if (control.id === "rise" && minusSign.test(control.value)) {
      control.value = control.value.replace(minusSign, "");
      byId("slope").value = "down";
    }
  }

  // This listens first, so that the live answer sees what it changes.
  listen("input", onInput, true);
})();
