// Practise: choosing what to practise, the exercise, and its solution.

import { blocks, button, fill, h, keepingFocus, problem } from "./dom.js";
import { exerciseScreen } from "./exercise.js";
import { footer, labelled, optionFields, select } from "./fields.js";
import { go, title, titleBar } from "./routes.js";
import { call } from "./service.js";
import { ofVersion1, recall, remember } from "./storage.js";
import { offers, t } from "./words.js";

/** @typedef {import("./routes.js").Spec} Spec */

const isGuided = () => recall("guided", true);
const named = (/** @type {any[]} */ list, /** @type {string} */ name) =>
  list.find((each) => each.name === name);

/**
 * @param {Spec} spec
 * @param {Spec} [wishes] how to make another one
 */
export function practiseOn(spec, wishes) {
  const { query, ask, engine, heuristic, learn, subformulas } = spec;
  remember("practice", {
    spec,
    wishes: wishes ?? { query, ask, engine, heuristic, learn, subformulas },
  });
  go({ screen: "practice" });
}

/**
 * @param {Spec} wishes
 * @param {HTMLElement} place for an error
 */
async function another(wishes, place) {
  const reply = await call("generate", { wishes, guided: isGuided() });
  if (!place.isConnected) return;
  if (reply.error) fill(place, problem(reply.error));
  else practiseOn(reply.spec, wishes);
}

/**
 * @param {string} group
 * @param {{label: string, about?: string}} choice
 * @param {boolean} checked
 * @param {() => void} onchange
 */
function card(group, { label, about }, checked, onchange) {
  const input = h("input", { type: "radio", name: group, checked, onchange });
  return h(
    "label",
    { class: "card" },
    input,
    h("span", {}, h("b", {}, label), about && h("small", {}, about)),
  );
}

const cards = (/** @type {string} */ legend, /** @type {HTMLElement[]} */ items) =>
  h("fieldset", {}, h("legend", {}, legend), h("div", { class: "cards" }, items));

export function practiseScreen() {
  const engines = offers().engines.filter((/** @type {any} */ each) => each.is_by_hand);
  const kinds = offers().kinds.filter((/** @type {any} */ each) => each.can_be_made);
  /** @type {Spec} */
  const choice = recall("wishes", { engine: offers().first_engine });
  const engine = () => named(engines, choice.engine);
  const queries = () =>
    kinds.filter((/** @type {any} */ each) => each.runs.includes(choice.engine));
  const query = () => (named(engine() ? queries() : kinds, choice.query) ?? kinds[0]).name;
  const optionNames = () => [
    ...offers().sizes,
    ...(engine() ?? named(kinds, query())).practice_options,
  ];
  const options = h("div", { class: "options" });
  const outcome = h("div", { "aria-live": "polite" });
  const keep = () => remember("wishes", choice);

  function drawOptions() {
    const setQuery = (/** @type {string} */ name) => {
      choice.query = name;
      keep();
    };
    const question =
      engine() && labelled(t("question"), select(queries(), query(), setQuery, "query"));
    keepingFocus(options, () => fill(options, question, optionFields(optionNames(), choice, keep)));
  }

  const choose = (/** @type {Spec} */ values) => () => {
    Object.assign(choice, values);
    keep();
    drawOptions();
  };

  function start() {
    const given = optionNames()
      .filter((name) => choice[name])
      .map((name) => [name, choice[name]]);
    const task = engine() ? { engine: choice.engine, ask: "steps" } : {};
    another({ query: query(), ...task, ...Object.fromEntries(given) }, outcome);
  }

  const level = (/** @type {string} */ key, /** @type {boolean} */ guided) =>
    card("level", { label: t(key), about: t(`${key}_about`) }, isGuided() === guided, () =>
      remember("guided", guided),
    );
  drawOptions();
  const column = h(
    "div",
    { class: "column fields" },
    title(t("practise_title")),
    cards(
      t("a_run"),
      engines.map((/** @type {any} */ each) =>
        card("task", each, each === engine(), choose({ engine: each.name, query: "" })),
      ),
    ),
    cards(t("level"), [level("guided", true), level("unguided", false)]),
    cards(
      t("an_answer"),
      kinds.map((/** @type {any} */ each) =>
        card(
          "task",
          each,
          !engine() && each.name === query(),
          choose({ engine: "", query: each.name }),
        ),
      ),
    ),
    h("details", {}, h("summary", {}, t("options")), options),
    footer(),
  );
  const buttons = h(
    "div",
    { class: "row even" },
    recall("practice", {}).spec && button(t("resume"), () => go({ screen: "practice" })),
    button(t("start"), start, { class: "main" }),
  );
  return h(
    "div",
    { class: "screen" },
    h("div", { class: "stage" }, column),
    h("div", { class: "dock" }, h("div", { class: "column" }, outcome, buttons)),
  );
}

export function practiceScreen() {
  const practice = recall("practice", {});
  if (!practice.spec) return practiseScreen();
  const { spec, wishes } = practice;
  const name =
    spec.ask === "steps"
      ? named(offers().engines, spec.engine)?.label
      : named(offers().kinds, spec.query)?.label;
  return exerciseScreen({
    title: name ?? t("practise"),
    back: { screen: "practise" },
    settings: { spec, guided: isGuided() },
    answer: practice.kept ?? ofVersion1(practice.answer ?? ""),
    save: (kept) => remember("practice", { spec, wishes, kept }),
    next: { label: t("another"), act: (place) => another(wishes, place) },
    solution: () => go({ screen: "solution" }),
  });
}

export function solutionScreen() {
  const { spec } = recall("practice", {});
  if (!spec) return practiseScreen();
  const place = h("div", { class: "column broad edusat" });
  call("solve", { spec }).then((reply) =>
    fill(place, reply.error ? problem(reply.error) : blocks(reply.html)),
  );
  return h(
    "div",
    { class: "screen" },
    titleBar(t("solution"), { screen: "practice" }),
    h("div", { class: "stage", tabindex: 0 }, place),
  );
}
