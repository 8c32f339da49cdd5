// One exercise, in practice or in homework: the work above, and the controls always in view below.

import { runControls, runRecord, runState } from "./board.js";
import { blocks, button, fill, h, keepingFocus, problem, rich } from "./dom.js";
import { formParts } from "./form.js";
import { titleBar } from "./routes.js";
import { call } from "./service.js";
import { tapButtons } from "./taps.js";
import { t } from "./words.js";

/**
 * @typedef {object} Task
 * @property {string} title
 * @property {string} [text] the teacher's own words
 * @property {import("./routes.js").Route} back
 * @property {{spec: object, feedback?: boolean, guided?: boolean}} settings
 * @property {object} [marking] the points and the credit, in homework
 * @property {string} answer as edusat/exercises/answers/stored.py keeps it
 * @property {boolean} [isOld] whether that was given to another version of the exercise
 * @property {(answer: string) => void} save
 * @property {{label: string, act: (place: HTMLElement) => unknown}} next
 * @property {() => void} [solution]
 */

const PAUSE = 500; // milliseconds without a key, before it is said whether an answer can be read

/** @param {Task} task */
export function exerciseScreen(task) {
  const { spec, feedback = true } = task.settings;
  const statement = h("div", { class: "statement" });
  const old = h("p", { class: "problem", hidden: !task.isOld }, t("old_answer"));
  const work = h("div", { class: "work" });
  const record = h("div", { class: "record" });
  const said = h("div", { class: "said", id: "said", role: "status", tabindex: 0 });
  const controls = h("div", { class: "controls-of-run" });
  const tools = h("div", { class: "row tools" });
  const stage = h(
    "div",
    { class: "stage" },
    h("div", { class: "desk" }, h("div", {}, statement, old, work), record),
  );
  const next = button(task.next.label, () => task.next.act(said), { class: "quiet" });
  const dock = h("div", { class: "dock" }, h("div", { class: "column" }, said, controls, tools));
  const root = h(
    "div",
    { class: "screen exercise edusat" },
    titleBar(task.title, task.back, next),
    stage,
    dock,
  );
  /** @type {Set<number>} */
  const crossed = new Set();
  let { answer } = task;
  /** @type {any} */
  let shown;
  let typed = false;
  let view = "";
  let hints = 0;
  let timer = 0;
  const posed = call("pose", { spec });
  let queue = Promise.resolve();

  /** Taps wait for each other, since each works on the answer that the one before it left. */
  function send(/** @type {object | undefined} */ tap = undefined) {
    queue = queue.then(async () => {
      const reply = await call("work", { ...task.settings, answer, typed, tap, view });
      if (reply.error)
        return fill(said, problem(reply.error), !shown && button(t("retry"), () => send()));
      if (tap && reply.answer !== answer) setAnswer(reply.answer);
      const before = shown;
      shown = reply;
      const pose = await posed.then((first) => (first.error ? call("pose", { spec }) : first));
      keepingFocus(root, () => draw(pose), firstControl);
      if (shown.shape === "run") reveal(before);
      if (!feedback && shown.shape !== "run" && answer) check();
      return undefined;
    });
  }

  function setAnswer(/** @type {string} */ text) {
    answer = text;
    hints = 0;
    old.hidden = true;
    task.save(text);
  }

  function onType(/** @type {string} */ text) {
    setAnswer(text);
    fill(said);
    drawFormTools(false);
    clearTimeout(timer);
    if (!feedback && text) timer = window.setTimeout(check, PAUSE);
  }

  async function check() {
    const checked = answer;
    const reply = await call("check", { spec, answer, feedback, ...task.marking });
    if (checked !== answer) return;
    fill(said, reply.error ? problem(reply.error) : blocks(reply.html));
    if (reply.status === "right") drawFormTools(true);
  }

  const firstControl = () => controls.querySelector("button") ?? tools.querySelector("button");

  function draw(/** @type {any} */ pose) {
    const isRun = shown.shape === "run";
    root.dataset.shape = shown.shape;
    fill(
      statement,
      task.text && h("p", { class: "teacher" }, task.text),
      pose.error
        ? problem(pose.error)
        : [
            h("p", { class: "instructions" }, rich(pose.instructions_html)),
            blocks(isRun ? pose.short_html : pose.whole_html),
          ],
    );
    if (isRun) drawRun();
    else drawForm();
  }

  function drawRun() {
    const onView = (/** @type {string} */ name) => {
      view = name;
      send({});
    };
    fill(work, runState(shown, crossed, send));
    fill(record, runRecord(shown, send, onView), !shown.is_over && switchTyping());
    fill(controls, runControls(shown, send));
    const prompt = h("p", { class: "prompt" }, rich(shown.prompt_html));
    fill(
      said,
      shown.said_html.trim()
        ? [blocks(shown.said_html), shown.has_draft && !shown.is_over && prompt]
        : prompt,
    );
    const picked =
      shown.can_cross_out &&
      !shown.has_draft &&
      shown.clauses.find((/** @type {any} */ each) => each.on);
    const crossOut = () => {
      if (!crossed.delete(picked.number)) crossed.add(picked.number);
      send({});
    };
    fill(
      tools,
      tool("undo", () => send({ undo: true }), !answer),
      picked && tool(crossed.has(picked.number) ? "uncross" : "cross_out", crossOut),
      feedback && !shown.is_over && tool("hint", () => send({ hint: ++hints })),
      task.solution && !picked && tool("solution", task.solution),
      tapButtons(shown.finish, "finish", send),
      shown.is_over &&
        button(task.next.label, () => task.next.act(said), { class: "main", "data-key": "next" }),
    );
  }

  function drawForm() {
    fill(work, h("div", { class: "fields" }, formParts(shown.parts, { onTap: send, onType })));
    fill(record, switchTyping());
    fill(controls);
    fill(said);
    drawFormTools(false);
  }

  function drawFormTools(/** @type {boolean} */ isRight) {
    if (shown.shape === "run") return;
    const attributes = { class: "main", "data-key": "check" };
    const main =
      feedback && !isRight
        ? button(t("check"), () => queue.then(check), attributes)
        : button(task.next.label, () => task.next.act(said), attributes);
    keepingFocus(tools, () => fill(tools, task.solution && tool("solution", task.solution), main));
  }

  function tool(/** @type {string} */ key, /** @type {() => void} */ act, isOff = false) {
    return button(t(key), () => isOff || act(), {
      class: "quiet",
      "data-key": key,
      "aria-disabled": isOff && "true",
    });
  }

  function switchTyping() {
    if (shown.is_typed_anyway) return null;
    const isTyped = shown.shape === "typed";
    const act = async () => {
      typed = !isTyped;
      send(typed ? undefined : { buttons: true });
      await queue;
      if (!typed && shown.shape === "typed") fill(said, problem({ text: t("cannot_tap") }));
    };
    return h(
      "p",
      { class: "footer" },
      button(t(isTyped ? "tap_instead" : "type_instead"), act, {
        class: "link",
        "data-key": "typing",
      }),
    );
  }

  /** Bring into view what the next tap is about, and take the keyboard there. */
  function reveal(/** @type {any} */ before) {
    for (const scroller of record.querySelectorAll(".scroll"))
      scroller.scrollTop = scroller.scrollHeight;
    if (!before) return;
    const isNewQuestion = shown.has_draft && shown.prompt_html !== before.prompt_html;
    if (shown.nodes.length) record.querySelector("svg")?.scrollIntoView({ block: "nearest" });
    else if (before.nodes?.length && !shown.nodes.length) work.scrollIntoView({ block: "nearest" });
    else makeRoomForClauses();
    if (!isNewQuestion || !root.querySelector(":focus-visible")) return;
    const target = shown.wants_clauses
      ? work.querySelector("button")
      : controls.querySelector("button");
    target?.focus();
  }

  /** The statement scrolls away if the controls would otherwise cover a clause. */
  function makeRoomForClauses() {
    const [state, seen] = [work.getBoundingClientRect(), stage.getBoundingClientRect()];
    const covered = Math.min(state.bottom + 6 - seen.bottom, state.top - seen.top);
    if (covered > 0) stage.scrollTop += covered;
  }

  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && shown?.shape === "run") send({});
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && shown?.shape !== "run")
      check();
  });
  send();
  return root;
}
