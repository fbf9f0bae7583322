// Runs inside an embedded frame, after site.js. It tells embed.js on the host's page how tall the content is and where
// the answer is. Neither is a secret, so any host may hear them.
(() => {
  if (parent === window) return;

  function sendHeight() {
    const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
    parent.postMessage({ pipeloss: "height", height }, "*");
  }

  new ResizeObserver(sendHeight).observe(document.documentElement);
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.pipeloss === "measure") sendHeight();
  });
  // A browser may not lay out a frame that is off screen, and then the observer stays silent.
  addEventListener("load", sendHeight);

  if (!live) return;
  const { form, typedText, submit, upload, open } = live;

  /** Scrolls to the list of problems if there is one, and otherwise to the answer. */
  function showAnswer() {
    const problems = byId("problems");
    const answer = problems ?? byId("answer") ?? byId("result");
    problems?.focus({ preventScroll: true });
    sendHeight();
    answer.scrollIntoView();
    // Safari scrolls only within the frame, so the host is asked too.
    parent.postMessage({ pipeloss: "show", top: answer.getBoundingClientRect().top + scrollY }, "*");
  }

  // The frame never navigates, as each step would go into the history of the host's page.
  listen("submit", async (_, event) => {
    const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
    // A download leaves the page where it is, and so does a form that opens in a new tab.
    if (event.defaultPrevented || button?.matches("[data-download], [formtarget], form[target] *")) return;
    event.preventDefault();
    // A button with an address of its own changes the form, so the reader should stay where they are.
    const leadsToAnswer = !button?.hasAttribute("formaction");
    const action = new URLSearchParams({ action: button?.value ?? "" });
    if (button?.hasAttribute("formenctype")) await upload(new FormData(form()));
    else await submit(`${typedText()}&${action}`);
    if (leadsToAnswer) showAnswer();
  });
  listen("click", async (target, event) => {
    const link = target.closest("a[href]:not([target])");
    if (!link || event.defaultPrevented || link.pathname !== location.pathname) return;
    event.preventDefault();
    if (!link.getAttribute("href")?.startsWith("#")) await open(link.href);
    showAnswer();
  });
})();
