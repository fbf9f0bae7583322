// On the host page: makes each Pipeloss frame as tall as its content.
(() => {
  const origin = new URL(document.currentScript.src).origin;
  const frames = () => [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${origin}/`));
  addEventListener("message", (event) => {
    const { pipeloss, height } = event.data ?? {};
    if (event.origin !== origin || pipeloss !== "height" || !(height > 0 && height < 1e5)) return;
    const frame = frames().find((frame) => frame.contentWindow === event.source);
    if (frame) Object.assign(frame.style, { boxSizing: "content-box", height: `${+height}px` });
  });
  // A frame may have loaded, and spoken, before this script did.
  for (const frame of frames()) frame.contentWindow.postMessage({ pipeloss: "measure" }, "*");
})();
