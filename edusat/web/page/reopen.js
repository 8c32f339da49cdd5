// Opening a file of answers that was saved before.

import { button, fill, h, problem } from "./dom.js";
import { go } from "./routes.js";
import { call } from "./service.js";
import { answerTo, findStudent, isOld, items, saveAnswer, setStudent, sheet } from "./sheet.js";
import { t } from "./words.js";

export function openButton() {
  const outcome = h("div", { "aria-live": "polite" });
  const input = h("input", { type: "file", hidden: true });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    // One byte too many is enough for the bridge to refuse a huge file.
    const text = await file.slice(0, sheet().most_bytes + 1).text();
    input.value = "";
    fill(outcome);
    const error = await reopen(text, file.name);
    if (error) fill(outcome, problem(error));
  });
  return h(
    "div",
    { class: "fields" },
    input,
    button(t("open_file"), () => input.click()),
    outcome,
  );
}

/**
 * @param {string} text
 * @param {string} name
 * @returns {Promise<{text: string} | undefined>} what is wrong
 */
async function reopen(text, name) {
  const digests = sheet().items.map((/** @type {any} */ item) => [item.name, item.digest]);
  const saved = await call("reopen", { text, name, digests });
  if (saved.error) return saved.error;
  const student = await findStudent(saved.student);
  if ("error" in student) return student.error;

  const found = items(student)
    .map((item, place) => {
      const { answer, record } = saved.work[place];
      return { item, answer, record: record ?? item.record };
    })
    .filter(({ answer }) => answer);
  const lost = found.filter(({ item, answer }) => ![answer, ""].includes(answerTo(item, student)));
  const old = found.filter((work) => isOld(work.item, work));
  const namesOf = (/** @type {typeof found} */ some) =>
    some.map(({ item }) => item.name).join(", ");
  const doubts = [
    saved.is_of_another_sheet && t("another_sheet"),
    old.length > 0 && t("old_answers", { names: namesOf(old) }),
    lost.length > 0 && t("would_replace", { names: namesOf(lost) }),
  ].filter((doubt) => doubt !== false);
  if (doubts.length && !(await agrees(doubts))) return undefined;
  setStudent(student);
  for (const { item, answer, record } of found) saveAnswer(item, answer, record);
  go({ screen: "homework" });
  return undefined;
}

/**
 * @param {string[]} doubts
 * @returns {Promise<boolean>}
 */
function agrees(doubts) {
  const dialog = h("dialog", { "aria-label": t("open_file") });
  const buttons = [
    button(t("cancel"), () => dialog.close()),
    button(t("open_anyway"), () => dialog.close("yes"), { class: "main" }),
  ];
  fill(
    dialog,
    doubts.map((doubt) => h("p", {}, doubt)),
    h("div", { class: "row even" }, buttons),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
