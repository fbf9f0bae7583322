// On the host page: makes each Pipeloss frame as tall as its content, and brings its answer into view when asked.
(() => {
  const origin = new URL(document.currentScript.src).origin;
  const frames = () => [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${origin}/`));
  addEventListener("message", (event) => {
    const { pipeloss, height, top } = event.data ?? {};
    const frame = event.origin === origin && frames().find((frame) => frame.contentWindow === event.source);
    if (!frame) return;
    if (pipeloss === "height" && height > 0 && height < 1e5) Object.assign(frame.style, { boxSizing: "content-box", height: `${+height}px` });
    // Room is left above it for a header that stays on screen.
    if (pipeloss === "show" && top >= 0) scrollBy(0, frame.getBoundingClientRect().top + +top - 80);
  });
  // A frame may have loaded, and spoken, before this script did.
  for (const frame of frames()) frame.contentWindow.postMessage({ pipeloss: "measure" }, "*");
})();
