// Results follow the typing. The server renders everything; this only moves its markup into the page.
(() => {
  const form = document.querySelector("form[data-live]");
  if (!form) return;
  const byId = (id) => document.getElementById(id);
  const typed = () => new URLSearchParams(new FormData(form)).toString();
  const verdict = () => document.querySelector("[data-announce]")?.dataset.announce ?? "";
  let sent = typed();
  let said = verdict();
  let request, typing, pause;

  function swap(fresh) {
    const old = byId(fresh.id);
    if (!old) return;
    // Sections that the reader opened or shut stay so.
    for (const fold of old.querySelectorAll("details[data-touched]")) {
      const twin = fresh.querySelector(`#${fold.id}`);
      if (!twin) continue;
      twin.open = fold.open;
      twin.dataset.touched = "";
    }
    old.replaceWith(fresh);
  }

  function updateControl(fresh) {
    const old = byId(fresh.id);
    if (!old) return;
    if (fresh.options && old.innerHTML !== fresh.innerHTML) {
      old.innerHTML = fresh.innerHTML;
      old.value = fresh.value;
    }
    for (const name of ["aria-invalid", "aria-describedby"]) {
      if (fresh.hasAttribute(name)) old.setAttribute(name, fresh.getAttribute(name));
      else old.removeAttribute(name);
    }
    const shown = byId(`${fresh.id}-error`);
    const error = fresh.closest(".field").querySelector(".error");
    // A message doesn't push in above the field that is being typed in; the result says it.
    if (error && (shown || old !== document.activeElement)) (old.closest(".box") ?? old).before(error);
    shown?.remove();
  }

  function announce(text) {
    clearTimeout(pause);
    pause = setTimeout(() => {
      if (text !== said) byId("announce").textContent = said = text;
    }, 600);
  }

  function show(html) {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll("#form .field :is(input, select)[id]").forEach(updateControl);
    page.querySelectorAll("[data-swap]").forEach(swap);
    sent = typed();
    announce(verdict());
    const link = byId("result").dataset.link;
    if (!link) return;
    document.querySelectorAll("#problems, #form .error").forEach((error) => error.remove());
    document.title = document.title.replace(/^Error: /, "");
    history.replaceState(null, "", link);
  }

  // An old answer beside new figures would be a wrong answer.
  function showFailure() {
    const notice = document.createElement("p");
    notice.className = "card stale";
    notice.textContent = "The answer couldn't be updated. Check your connection, then press the button under the form.";
    byId("result").replaceChildren(notice);
    byId("peek")?.replaceChildren("The answer couldn't be updated.");
    byId("peek")?.setAttribute("class", "peek");
    announce(notice.textContent);
    sent = null;
  }

  async function update() {
    const { signal } = (request = new AbortController());
    try {
      const body = new URLSearchParams(sent);
      const reply = await fetch(form.getAttribute("action"), { method: "POST", headers: { "X-Live": "1" }, body, signal });
      const html = await reply.text();
      if (signal.aborted) return;
      if (reply.ok) show(html);
      else showFailure();
    } catch {
      if (!signal.aborted) showFailure();
    }
  }

  function stop() {
    request?.abort();
    clearTimeout(typing);
  }

  function changed({ target }) {
    if (typed() === sent) return;
    stop();
    sent = typed();
    typing = setTimeout(update, target.matches("select, [type=radio]") ? 0 : 200);
  }

  form.addEventListener("input", changed);
  form.addEventListener("change", changed);
  // A download leaves the page where it is, so its pending update must still run.
  form.addEventListener("submit", ({ submitter }) => submitter?.hasAttribute("data-download") || stop());
  document.addEventListener("click", ({ target }) => {
    const fold = target.closest("#result summary")?.parentElement;
    if (fold) fold.dataset.touched = "";
  });
})();
