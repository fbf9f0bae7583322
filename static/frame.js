// Inside the frame: tells the host page how tall the content is, and where the answer is. Neither is a secret.
(() => {
  if (parent === window) return;
  const tell = (message) => parent.postMessage(message, "*");
  const report = () => tell({ pipeloss: "height", height: Math.ceil(document.documentElement.getBoundingClientRect().height) });
  new ResizeObserver(report).observe(document.documentElement);
  addEventListener("message", ({ source, data }) => source === parent && data?.pipeloss === "measure" && report());
  // A browser may not lay out a frame that is off screen, and then the observer stays silent.
  addEventListener("load", report);
  if (!live) return;

  function showAnswer() {
    const problems = document.getElementById("problems");
    const answer = problems ?? document.getElementById("answer") ?? document.getElementById("result");
    problems?.focus({ preventScroll: true });
    report();
    answer.scrollIntoView(); // Safari keeps this inside the frame, so the host is asked too.
    tell({ pipeloss: "show", top: answer.getBoundingClientRect().top + scrollY });
  }

  // The frame never navigates, as each step would go into the article's history.
  document.addEventListener("submit", async (event) => {
    const { submitter } = event;
    event.preventDefault();
    const leadsToTheAnswer = !submitter?.hasAttribute("formaction");
    await live.submit(`${live.typed()}&${new URLSearchParams({ action: submitter?.value ?? "" })}`);
    if (leadsToTheAnswer) showAnswer();
  });
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([target])");
    if (!link || event.defaultPrevented || link.pathname !== location.pathname) return;
    event.preventDefault();
    if (!link.getAttribute("href").startsWith("#")) await live.open(link.href);
    showAnswer();
  });
})();
