// Comforts only: every page reads and searches without this.
"use strict";

// A button that copies its text, or with none the page's address.
for (const button of navigator.clipboard ? document.querySelectorAll("[data-copy]") : []) {
  const caption = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.dataset.copy || location.href);
    button.textContent = button.dataset.done;
    setTimeout(() => (button.textContent = caption), 2000);
  });
}

// One key for each action of the review page.
document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("input, textarea, select");
  if (typing && event.key === "Escape" && event.target.dataset.key) event.target.blur();
  if (typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  const actions = [...document.querySelectorAll("[data-key]")];
  const action = actions.find((each) => each.dataset.key === event.key.toLowerCase());
  if (!action) return;
  event.preventDefault();
  if (action.matches("input")) action.focus();
  else action.click();
});

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children); // a string becomes text, never markup
  return made;
}

// Suggestions, as a combobox of the ARIA Authoring Practices.
function suggestIn(input) {
  const root = input.dataset.suggest;
  const list = element("ul", { id: "suggestions", hidden: true });
  let active = -1;
  let timer, request;
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.dataset.label);
  input.after(list);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);

  function select(index) {
    active = index;
    [...list.children].forEach((each, at) => each.setAttribute("aria-selected", at === index));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  }

  function show(records) {
    clearTimeout(timer);
    request?.abort();
    // An answer may come between the arrow key and Enter.
    const chosen = list.children[active]?.dataset.id;
    list.replaceChildren(...records.map(option));
    list.hidden = !records.length;
    input.setAttribute("aria-expanded", !list.hidden);
    select(records.findIndex((each) => each.id === chosen));
  }

  function option(record, at) {
    const about = element("span", { className: "aside" }, record.description);
    const item = element("li", { id: `suggestion-${at}` }, element("bdi", {}, record.name), about);
    item.setAttribute("role", "option");
    item.dataset.id = record.id;
    item.addEventListener("click", () => {
      location.href = `${root}/authority/${encodeURIComponent(record.id)}`;
    });
    return item;
  }

  async function ask() {
    request = new AbortController();
    const address = `${root}/reconcile/suggest/entity?prefix=${encodeURIComponent(input.value)}`;
    try {
      const answer = await fetch(address, { signal: request.signal });
      show((await answer.json()).result.slice(0, 8));
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    request?.abort();
    select(-1);
    if (input.value.trim().length < 2) show([]);
    else timer = setTimeout(ask, 120);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const places = list.children.length + 1; // the field itself is one
    if (list.hidden) return;
    if (step) select(((active + 1 + step + places) % places) - 1);
    else if (event.key === "Escape") show([]);
    else if (event.key === "Enter" && active >= 0) list.children[active].click();
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", () => show([]));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus
  show([]);
}

document.querySelectorAll("[data-suggest]").forEach(suggestIn);
