// Handing in: one file to upload, or a text to paste in a form.

import { button, download, fill, h, problem } from "./dom.js";
import { copy } from "./fields.js";
import { identityScreen, itemList } from "./homework.js";
import { titleBar } from "./routes.js";
import { call } from "./service.js";
import { answerTo, currentStudent, isEnrolled, items, sheet, workOn } from "./sheet.js";
import { t } from "./words.js";

export function handInScreen() {
  if (!isEnrolled()) return identityScreen();
  const answered = items().filter((item) => answerTo(item).trim());
  const outcome = h("div", { role: "status" });

  const write = (/** @type {(reply: any) => void} */ use) => async () => {
    const work = items().map((item) => ({ name: item.name, ...workOn(item) }));
    const reply = await call("hand_in", {
      student: currentStudent().written,
      work,
      fingerprint: sheet().fingerprint,
      title: sheet().title,
    });
    if (reply.error) fill(outcome, problem(reply.error));
    else use(reply);
  };
  const save = write((reply) => {
    download(reply.name, reply.file, "application/json");
    fill(outcome, h("p", { class: "saved" }, t("saved", { name: reply.name })));
  });
  const paste = write((reply) => copy(reply.text, outcome, t("text_to_paste")));

  const column = h(
    "div",
    { class: "column fields" },
    h("p", { class: "student" }, t("student", { student: currentStudent().written })),
    h(
      "p",
      {},
      t("answered", { count: answered.length, total: items().length }),
      " ",
      t("hand_in_about"),
    ),
    itemList(),
  );
  const buttons = h(
    "div",
    { class: "row even" },
    button(t("copy_text"), paste),
    button(t("save_file"), save, { class: "main" }),
  );
  return h(
    "div",
    { class: "screen" },
    titleBar(t("hand_in"), { screen: "homework" }),
    h("div", { class: "stage" }, column),
    h("div", { class: "dock" }, h("div", { class: "column fields" }, outcome, buttons)),
  );
}
