// Homework: who the student is, the list of exercises, and one of them.

import { pageData } from "../runtime/data.js";
import { button, fill, h, problem } from "./dom.js";
import { exerciseScreen } from "./exercise.js";
import { AS_TYPED, footer, labelled } from "./fields.js";
import { openButton } from "./reopen.js";
import { go, redraw, title, titleBar } from "./routes.js";
import { call } from "./service.js";
import {
  answerTo,
  currentStudent,
  findStudent,
  isEnrolled,
  isOld,
  items,
  lastIdentifier,
  marking,
  saveAnswer,
  setStudent,
  sheet,
} from "./sheet.js";
import { t } from "./words.js";

/** @typedef {import("./sheet.js").Item} Item */

const heading = () => [
  title(sheet().title || t("homework")),
  sheet().instructions && h("p", { class: "teacher" }, sheet().instructions),
  h("p", { class: "note" }, t(pageData().feedback ? "with_feedback" : "without_feedback")),
];

/** It stands in for any screen of the homework until the student is known. */
export function identityScreen() {
  const input = h("input", {
    required: true,
    maxlength: 200,
    value: lastIdentifier(),
    ...AS_TYPED,
  });
  const outcome = h("div", { "aria-live": "polite" });
  const form = h(
    "form",
    { class: "fields" },
    labelled(t("identifier"), input),
    h("p", { class: "note" }, t("identifier_about")),
    outcome,
    h("button", { class: "main wide" }, t("start")),
  );

  async function enrol(/** @type {() => void} */ show) {
    const written = input.value;
    const found = await findStudent(written);
    if (!form.isConnected || written !== input.value) return;
    if ("error" in found) return fill(outcome, problem(found.error));
    setStudent(found);
    show();
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    enrol(() => go({ screen: "homework" }));
  });
  if (input.value) enrol(redraw);
  const column = h(
    "div",
    { class: "column narrow fields" },
    heading(),
    form,
    openButton(),
    footer(),
  );
  return h("div", { class: "screen" }, h("div", { class: "stage" }, column));
}

/**
 * The exercises, each with how it stands.
 * @param {(marks: any[]) => void} [onChecked]
 */
export function itemList(onChecked = () => {}) {
  /** @type {Promise<any>[]} */
  const checks = [];
  const row = (/** @type {Item} */ item, /** @type {number} */ place) => {
    const answer = answerTo(item);
    const status = h("span", { class: "status" });
    const points = h(
      "small",
      {},
      t(item.points === 1 ? "one_point" : "points", { total: item.points }),
    );
    const show = (/** @type {string} */ name) => {
      status.dataset.status = name;
      fill(status, t(`status_${name}`));
    };
    show(isOld(item) ? "old" : answer ? "unfinished" : "blank");
    if (answer && !isOld(item)) {
      const check = call("check", {
        spec: item.spec,
        answer,
        feedback: pageData().feedback,
        ...marking(item),
      });
      checks.push(check);
      check.then((mark) => {
        if (mark.status) show(mark.status);
        if ("points" in mark)
          fill(points, t("points_of", { points: mark.points, total: item.points }));
      });
    }
    const onclick = () => go({ screen: "item", place });
    return h(
      "li",
      {},
      h(
        "button",
        { type: "button", onclick },
        h("span", {}, h("b", {}, item.name), " ", points),
        " ",
        status,
      ),
    );
  };
  const list = h("ol", { class: "items" }, items().map(row));
  Promise.all(checks).then(onChecked);
  return list;
}

export function homeworkScreen() {
  if (!isEnrolled()) return identityScreen();
  const leave = () => {
    setStudent(null);
    go({ screen: "homework" });
  };
  const who = h(
    "p",
    { class: "student" },
    t("student", { student: currentStudent().written }),
    " ",
    button(t("change"), leave, { class: "link" }),
  );
  const column = h(
    "div",
    { class: "column fields" },
    heading(),
    who,
    itemList(),
    openButton(),
    footer(),
  );
  const handIn = button(t("save_or_hand_in"), () => go({ screen: "hand_in" }), {
    class: "main wide",
  });
  return h(
    "div",
    { class: "screen" },
    h("div", { class: "stage" }, column),
    h("div", { class: "dock" }, h("div", { class: "column" }, handIn)),
  );
}

/** @param {import("./routes.js").Route} route */
export function itemScreen({ place = 0 }) {
  if (!isEnrolled()) return identityScreen();
  const item = items()[place];
  if (!item) return homeworkScreen();
  if (!item.spec) {
    const notice = h(
      "div",
      { class: "stage" },
      h("div", { class: "column" }, problem({ text: t("no_variant") })),
    );
    return h(
      "div",
      { class: "screen" },
      titleBar(t("exercise", { name: item.name }), { screen: "homework" }),
      notice,
    );
  }
  const isLast = place === items().length - 1;
  return exerciseScreen({
    title: t("exercise", { name: item.name }),
    text: item.text,
    back: { screen: "homework" },
    settings: { spec: item.spec, feedback: pageData().feedback },
    marking: marking(item),
    answer: answerTo(item),
    isOld: isOld(item),
    save: (answer) => saveAnswer(item, answer),
    next: isLast
      ? { label: t("hand_in"), act: () => go({ screen: "hand_in" }) }
      : { label: t("next"), act: () => go({ screen: "item", place: place + 1 }) },
  });
}
