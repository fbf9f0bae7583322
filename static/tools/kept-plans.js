// The planner's list of plans that are kept on this device.

/**
 * @typedef {object} KeptPlan
 * @property {string} name
 * @property {string} file The text of the plan's JSON file, which every later release opens.
 */

(() => {
  if (!live || !document.querySelector("[data-tool=planner]")) return;
  const { form, formAction, typedText } = live;

  /** @returns {KeptPlan[]} The newest comes first. */
  const plans = () => storage.get("plans") ?? [];
  /** @param {string | undefined} name */
  const findPlan = (name) => plans().find((plan) => plan.name === name);
  /** @param {string} name */
  const plansExcept = (name) => plans().filter((plan) => plan.name !== name);

  /** @param {string} text */
  function showMessage(text) {
    byId("kept-said").textContent = text;
  }

  /** Draws the list, and brings back any name that was typed but not yet used. */
  function draw() {
    const rows = plans().map(({ name }) => {
      const row = /** @type {HTMLElement} */ (byId("kept-row").content.firstElementChild?.cloneNode(true));
      row.dataset.name = name;
      for (const label of row.querySelectorAll("[data-name]")) label.textContent = name;
      return row;
    });
    byId("kept-plans").replaceChildren(...rows);
    byId("kept-name").value ||= storage.get("plan-name") ?? "";
  }

  /**
   * Stores a new list of plans.
   * @param {KeptPlan[]} plans
   * @param {string} message What to say if that works.
   */
  function save(plans, message) {
    if (storage.set("plans", plans)) showMessage(message);
    else showMessage("This browser won't keep it. Keep its link instead, or save it as a file.");
    draw();
  }

  /** Asks the server for the file of the plan in the form, and keeps it under the name that is typed. */
  async function keepPlan() {
    const name = byId("kept-name").value.trim();
    if (!name) {
      showMessage("Give the plan a name first.");
      byId("kept-name").focus();
      return;
    }
    const body = new URLSearchParams(`${typedText()}&action=json`);
    const reply = await fetch(formAction(), { method: "POST", body }).catch(() => null);
    if (!reply) {
      showMessage("It couldn't be kept. Check your connection, and try again.");
      return;
    }
    // An unfinished plan gets a page in reply, and not a download.
    if (!reply.headers.has("Content-Disposition")) {
      showMessage("Finish the plan first: the answer says what it lacks. What you typed stays here meanwhile.");
      return;
    }
    const file = await reply.text();
    const old = findPlan(name);
    if (old && old.file !== file && !confirm(`Replace the plan “${name}”?`)) return;
    save([{ name, file }, ...plansExcept(name)], `Kept “${name}”.`);
    storage.set("plan-name", null);
  }

  /** @type {Record<string, (plan: KeptPlan) => void>} What a row's buttons do, by their `data-kept`. */
  const actions = {
    // The plan is uploaded as if the user had chosen its file.
    open({ name, file }) {
      const upload = new DataTransfer();
      upload.items.add(new File([file], name));
      byId("file").files = upload.files;
      form().requestSubmit(byId("open-file"));
    },
    copy({ name, file }) {
      let number = 2;
      while (findPlan(`${name} ${number}`)) number++;
      save([{ name: `${name} ${number}`, file }, ...plans()], `Kept “${name} ${number}”.`);
    },
    delete({ name }) {
      if (confirm(`Delete “${name}” from this device?`)) save(plansExcept(name), `Deleted “${name}”.`);
    },
  };

  listen("click", (target) => {
    const action = target.closest("[data-kept]")?.getAttribute("data-kept");
    if (action === "keep") {
      keepPlan();
    } else if (action) {
      const plan = findPlan(target.closest("li")?.dataset.name);
      if (plan) actions[action](plan);
    }
  });
  listen("input", (target) => {
    if (target.id === "kept-name") storage.set("plan-name", byId("kept-name").value);
  });
  listen("keydown", (target, event) => {
    if (target.id === "kept-name" && event.key === "Enter") keepPlan();
  });
  listen("replaced", draw);
  addEventListener("pageshow", draw);
  addEventListener("storage", draw); // Another tab has changed the list.
})();
