// The calculator's own conveniences.
(() => {
  if (!document.querySelector("[data-tool=calculator]")) return;
  const byId = (id) => document.getElementById(id);
  byId("flow_from").addEventListener("change", ({ target }) => {
    if (target.value === "bucket" || target.value === "pressure") byId("pressure-section").open = true;
  });
  byId("rise").addEventListener("input", ({ target }) => {
    const height = target.value.replace(/^\s*[-−–]\s*/, "");
    if (height === target.value) return;
    target.value = height;
    byId("slope").value = "down";
  });
  byId("source").addEventListener("change", ({ target }) => {
    if (!byId("rise").value) byId("slope").value = target.value === "tank" ? "down" : "up";
  });
})();
