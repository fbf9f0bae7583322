// Nothing typed is lost. It is kept with the history entry, for reload and Back, and on the device, for a new visit.
const shelf = {
  // A browser may refuse storage altogether, or be full.
  get(key) {
    try {
      return JSON.parse(localStorage.getItem(`pipeloss:${key}`));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      if (value) localStorage.setItem(`pipeloss:${key}`, JSON.stringify(value));
      else localStorage.removeItem(`pipeloss:${key}`);
      return true;
    } catch {
      return false;
    }
  },
};

(() => {
  if (!live) return;
  const embedded = document.documentElement.classList.contains("embedded");
  const entry = history.state ?? {};
  const start = entry.start ?? (embedded ? location.href : location.pathname);
  const id = entry.id ?? Math.random();

  function keep(address, submitted = false) {
    const typed = live.typed();
    const open = [...live.form().querySelectorAll("details[id][open]")].map((fold) => fold.id);
    shelf.set(start, { id, typed, open, submitted });
    try {
      history.replaceState({ id, start, typed, open }, "", address || undefined);
    } catch {} // Safari allows only so many of these in a while.
  }

  const unfold = (ids) => ids.forEach((each) => document.getElementById(each)?.setAttribute("open", ""));

  async function restore({ typed, open }, fromBefore) {
    const form = live.form();
    form.inert = true;
    const came = live.submit(`${typed}&action=edit`);
    setTimeout(() => (form.inert = false), 8000);
    if (!(await came)) return (form.inert = false);
    unfold(open);
    keep();
    if (fromBefore) offerAFreshStart();
  }

  function offerAFreshStart() {
    const notice = document.createElement("p");
    const again = document.createElement("button");
    notice.className = "kept";
    again.textContent = "Start again";
    again.addEventListener("click", () => {
      shelf.set(start, null);
      history.replaceState(null, "", start);
      location.reload();
    });
    notice.append("This is what you last typed on this device. ", again);
    live.form().before(notice);
  }

  document.addEventListener("typed", () => keep());
  document.addEventListener("answered", ({ detail }) => keep(detail));
  document.addEventListener("submit", () => embedded || keep(null, true));

  const stored = shelf.get(start);
  const link = document.getElementById("result").dataset.link;
  const here = stored?.id === id ? stored : entry.typed && entry;
  const isNewVisit = !here && (embedded || !(location.search || link || document.getElementById("problems")));
  const kept = isNewVisit ? stored : here;
  if (kept && kept.typed !== live.served()) restore(kept, isNewVisit);
  else if (link) keep(link); // A page that came from a post takes an address that reload and Back can use.
  else if (here) unfold(here.open);
  else if (stored?.submitted && location.search && !embedded) keep();
})();
