/** Widgets from the descriptions of settings (see answers/controls.py). No setting is known here by name. */
import { h } from "../../player/ui/dom.js";

/** @typedef {(value: string) => void} Choose */

/** @param {Control} control @param {Choose} choose */
function choice({ options = [], value }, choose) {
  const select = h("select", { onchange: () => choose(select.value) });
  /** @type {Map<string, HTMLElement>} */
  const groups = new Map([["", select]]);
  for (const [name, title, group] of options) {
    if (!groups.has(group)) groups.set(group, select.appendChild(h("optgroup", { label: group })));
    groups.get(group)?.append(h("option", { value: name }, title));
  }
  select.value = value;
  return select;
}

/** @param {Control} control @param {Choose} choose */
function choices({ options = [], value, most, label, key }, choose) {
  const chosen = new Set(value.split(",").filter(Boolean));
  const boxes = options.map(([name, title]) => {
    const onchange = () => {
      if (box.checked) chosen.add(name);
      else chosen.delete(name);
      choose([...chosen].join(","));
    };
    const box = h("input", { type: "checkbox", onchange, name: `${key} ${name}` });
    box.checked = chosen.has(name);
    // A list with a limit also needs at least one.
    if (most) box.disabled = box.checked ? chosen.size === 1 : chosen.size >= most;
    return h("label", { class: "tick" }, box, title);
  });
  return h("fieldset", {}, h("legend", {}, most ? `${label}, up to ${most}` : label), ...boxes);
}

/** @param {Control} control @param {Choose} choose */
function number({ value, low = 0, high = 0, step = 1 }, choose) {
  const onchange = () => input.reportValidity() && choose(input.value);
  const input = h("input", { type: "number", min: low, max: high, step, value, required: "", onchange });
  return input;
}

/** @param {Control} control @param {Choose} choose */
function flag({ value }, choose) {
  const box = h("input", { type: "checkbox", onchange: () => choose(box.checked ? "1" : "0") });
  box.checked = value === "1";
  return box;
}

const LONGEST_IN_ONE_LINE = 200;

/** @param {Control} control @param {Choose} choose */
function text({ value, most = 0 }, choose) {
  const attrs = { maxlength: most, spellcheck: "false", autocapitalize: "off", onchange: () => choose(field.value) };
  const field = most > LONGEST_IN_ONE_LINE ? h("textarea", { rows: 3, ...attrs }) : h("input", attrs);
  field.value = value;
  return field;
}

/** @param {Control} control @param {Choose} choose */
function widget(control, choose) {
  const { kind, key, label, about } = control;
  if (kind === "choices") return choices(control, choose);
  const field = { choice, number, flag, text }[kind](control, choose);
  field.name = key;
  field.ariaLabel = label;
  const attrs = { class: kind === "flag" ? "tick" : "setting", "data-key": key };
  const element = kind === "flag" ? h("label", attrs, field, label) : h("label", attrs, h("span", {}, label), field);
  if (about && !control.main) element.append(h("small", {}, about));
  return element;
}

/** The description that each widget was made from, as JSON, until the student changes its value. @type {WeakMap<Element, string>} */
const showing = new WeakMap();

/**
 * Fills an element with widgets. Those that are right already stay, since the student may be using one.
 * @param {HTMLElement} parent @param {Control[]} controls @param {(changes: Changes) => void} onChange
 */
export function showControls(parent, controls, onChange) {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : null;
  const wanted = controls.map((control) => JSON.stringify(control));
  // A field that is taken away while it has the focus reports a change of its own.
  const mute = (/** @type {Event} */ event) => event.stopPropagation();
  parent.addEventListener("change", mute, true);
  for (const old of [...parent.children]) if (!wanted.includes(showing.get(old) ?? "")) old.remove();
  for (const [i, control] of controls.entries()) {
    if (showing.get(parent.children[i]) === wanted[i]) continue;
    const element = widget(control, (value) => {
      showing.delete(element);
      onChange({ [control.key]: value });
    });
    showing.set(element, wanted[i]);
    parent.insertBefore(element, parent.children[i] ?? null);
  }
  while (parent.children.length > controls.length) parent.lastElementChild?.remove();
  parent.removeEventListener("change", mute, true);
  const field = focused && parent.querySelector(`[name="${CSS.escape(focused)}"]`);
  if (field instanceof HTMLElement) field.focus({ preventScroll: true });
}
