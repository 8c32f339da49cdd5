// An answer that is not a tapped run. The forms of edusat/web/bridge/forms describe its parts.

import { button, fill, h, rich } from "./dom.js";
import { AS_TYPED, formulaBox, labelled, signKeys } from "./fields.js";
import { tapButton, tapButtons } from "./taps.js";
import { t } from "./words.js";

/**
 * @typedef {object} Link
 * @property {import("./taps.js").OnTap} onTap
 * @property {(answer: string) => void} onType
 */

/** @type {Record<string, (part: any, key: string, link: Link) => HTMLElement>} */
const PARTS = { note, choices, switches, grid, text, number, lines };

/**
 * @param {any[]} parts
 * @param {Link} link
 */
export const formParts = (parts, link) =>
  parts.map((part, place) => PARTS[part.part]?.(part, `part ${place}`, link));

/** @param {any} part */
function note(part) {
  return h("p", { class: "note" }, part.label);
}

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function choices(part, key, { onTap }) {
  const buttons = h("div", { class: "answers" }, tapButtons(part.buttons, key, onTap));
  return part.label ? h("fieldset", {}, h("legend", {}, part.label), buttons) : buttons;
}

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function switches(part, key, { onTap }) {
  const row = (/** @type {any} */ each) =>
    h(
      "div",
      { class: "switch" },
      rich(each.html),
      tapButtons(each.buttons, `${key} ${each.name}`, onTap),
    );
  return h(
    "fieldset",
    {},
    h("legend", {}, part.label),
    h("div", { class: "switches" }, part.rows.map(row)),
  );
}

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function grid(part, key, { onTap }) {
  const head = part.header.map((/** @type {string} */ html) =>
    h("th", { scope: "col" }, rich(html)),
  );
  const row = (/** @type {any[]} */ cells, /** @type {number} */ line) =>
    h(
      "tr",
      {},
      cells.map((cell, column) =>
        h("td", {}, cell.tap ? tapButton(cell, `${key} ${line} ${column}`, onTap) : cell.text),
      ),
    );
  const table = h(
    "table",
    { class: "truth" },
    h("thead", {}, h("tr", {}, head)),
    h("tbody", {}, part.rows.map(row)),
  );
  table.addEventListener("keydown", (event) => {
    const cell = event.target instanceof Element && event.target.closest("td");
    const [down, right] = ARROWS[event.key] ?? [];
    if (!cell || down === undefined || right === undefined) return;
    event.preventDefault();
    const place = /** @type {HTMLTableRowElement} */ (cell.parentElement).rowIndex;
    table.rows[place + down]?.cells[cell.cellIndex + right]?.querySelector("button")?.focus();
  });
  return h("div", {}, note(part), h("div", { class: "scroll" }, table));
}

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function text(part, key, { onType }) {
  const area = h("div", { class: "fields" });
  const box = formulaBox(part.text, onType, { rows: part.rows, "data-key": key });
  fill(area, labelled(t("your_answer"), box), signKeys(area), part.label && note(part));
  return area;
}

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function number(part, key, { onType }) {
  const input = h("input", {
    inputmode: "numeric",
    value: part.text,
    "data-key": key,
    ...AS_TYPED,
  });
  input.addEventListener("input", () => onType(input.value));
  return labelled(part.label, input);
}

/** @type {(part: any, key: string, link: Link) => HTMLElement} */
function lines(part, key, { onType }) {
  /** @type {string[]} */
  const texts = [...part.texts];
  const list = h("div", { class: "fields" });

  function line(/** @type {number} */ place) {
    const onChange = (/** @type {string} */ typed) => {
      texts[place] = typed;
      onType(texts.join("").trim() && JSON.stringify({ type: "boxes", texts }));
    };
    const box = formulaBox(texts[place] ?? "", onChange, {
      "aria-label": t("line", { number: place + 1 }),
      "data-key": `${key} ${place}`,
    });
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      add(place + 1);
    });
    return h("div", { class: "line" }, h("span", { "aria-hidden": "true" }, "≡"), box);
  }

  /** A new line starts as a copy of the one above, since a step changes only a part. */
  function add(/** @type {number} */ place) {
    texts.splice(place, 0, texts[place - 1] ?? "");
    fill(
      list,
      texts.map((_, each) => line(each)),
    );
    const box = list.querySelectorAll("textarea")[place];
    box?.focus();
    box?.dispatchEvent(new Event("input"));
  }

  fill(
    list,
    texts.map((_, place) => line(place)),
  );
  return h(
    "div",
    { class: "fields" },
    note(part),
    list,
    signKeys(list),
    button(t("add_line"), () => add(texts.length)),
  );
}
