// The sheet, the student who is working on it, and their answers.

import { pageData } from "../runtime/data.js";
import { call } from "./service.js";
import { ofVersion1, recall, remember } from "./storage.js";

/** @typedef {{written: string, owner: string, key: string | null}} Student */
/** @typedef {{name: string, text: string, points: number, spec: object | null, record: object}} Item */
/** @typedef {{answer: string, record: object}} Work an answer, and the exercise that it was given to */

export const sheet = () => pageData().sheet;

/** @type {Student | null} */
let student = null;

export const currentStudent = () => /** @type {Student} */ (student);
export const isEnrolled = () => student !== null;

const studentKey = () => JSON.stringify(["student", sheet().title]);

/** @returns {string} the identifier that was last given on this device */
export const lastIdentifier = () => recall(studentKey(), "");

/**
 * @param {string} written
 * @returns {Promise<Student | {error: {text: string}}>}
 */
export async function findStudent(written) {
  const reply = await call("enrol", { group: sheet().class, student: written });
  return reply.error ? reply : { ...reply, written: written.trim() };
}

/** @param {Student | null} found */
export function setStudent(found) {
  student = found;
  remember(studentKey(), found?.written ?? "");
}

/** @returns {Item[]} with the student's own variants; an item that lacks theirs has no spec */
export const items = (who = currentStudent()) =>
  sheet().items.map((/** @type {any} */ item) => ({
    ...item,
    spec: item.spec ?? item.variants[who.key ?? ""] ?? null,
    record: item.record ?? item.records[who.key ?? ""] ?? {},
  }));

/** Each answer has its own key, so two windows or two students never write over each other. */
const answerKey = (/** @type {Item} */ item, /** @type {Student} */ who) =>
  JSON.stringify(["answer", sheet().title, who.owner, item.name, item.spec]);

/** @returns {Work} */
export function workOn(/** @type {Item} */ item, who = currentStudent()) {
  const { answer, record } = recall(answerKey(item, who), {});
  if (typeof answer === "string") return { answer, record: record ?? {} };
  return { answer: ofVersion1(recall(answerKey(item, who), "")), record: item.record };
}

export const answerTo = (/** @type {Item} */ item, who = currentStudent()) =>
  workOn(item, who).answer;

/** Only an answer from a file comes with a record of its own. */
export const saveAnswer = (
  /** @type {Item} */ item,
  /** @type {string} */ answer,
  record = item.record,
) => remember(answerKey(item, currentStudent()), { answer, record });

/** Whether the answer was given to another version of the exercise, as `grade` will find. */
export function isOld(/** @type {Item} */ item, work = workOn(item)) {
  const essence = (/** @type {object} */ record) =>
    JSON.stringify(Object.entries({ ...record, variant: null }).sort());
  return work.answer.trim() !== "" && essence(work.record) !== essence(item.record);
}

/** @param {Item} item */
export const marking = (item) => ({ points: `${item.points}`, credit: sheet().credit });
