// Runs on the host's page. It makes each Pipeloss frame as tall as its content, and scrolls to a frame's answer when the
// frame asks. The messages come from frame.js.
(() => {
  const MAX_HEIGHT = 1e5;
  const HEADER_ROOM = 80; // Pixels left above the answer, for a header that stays on screen.
  const origin = new URL(/** @type {HTMLScriptElement} */ (document.currentScript).src).origin;

  function ourFrames() {
    return [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${origin}/`));
  }

  addEventListener("message", (event) => {
    if (event.origin !== origin) return;
    const frame = ourFrames().find((frame) => frame.contentWindow === event.source);
    if (!frame) return;
    const { pipeloss: kind, height, top } = event.data ?? {};
    if (kind === "height" && height > 0 && height < MAX_HEIGHT) {
      frame.style.boxSizing = "content-box";
      frame.style.height = `${Number(height)}px`;
    }
    if (kind === "show" && top >= 0) {
      scrollBy(0, frame.getBoundingClientRect().top + Number(top) - HEADER_ROOM);
    }
  });

  // A frame may have sent its height before this script was listening.
  for (const frame of ourFrames()) frame.contentWindow?.postMessage({ pipeloss: "measure" }, "*");
})();
