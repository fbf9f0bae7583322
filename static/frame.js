// Inside the frame: tells the host page how tall the content is. The height is no secret, so any host may hear.
(() => {
  if (parent === window) return;
  const report = () => parent.postMessage({ pipeloss: "height", height: Math.ceil(document.documentElement.getBoundingClientRect().height) }, "*");
  new ResizeObserver(report).observe(document.documentElement);
  addEventListener("message", ({ source, data }) => source === parent && data?.pipeloss === "measure" && report());
  // A browser may not lay out a frame that is off screen, and then the observer stays silent.
  addEventListener("load", report);
})();
