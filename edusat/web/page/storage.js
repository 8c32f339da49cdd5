// What is kept on this device. If the browser refuses, it stays in memory and the student is told.

/** @type {Map<string, unknown>} what the browser did not take */
const unsaved = new Map();
let onRefusal = () => {};

/** @param {() => void} listener */
export function whenStorageFails(listener) {
  onRefusal = listener;
}

export const hasUnsaved = () => unsaved.size > 0;

/**
 * @param {string} key
 * @param {any} fallback also tells the type that the value must have
 * @returns {any}
 */
export function recall(key, fallback) {
  const value = unsaved.has(key) ? unsaved.get(key) : stored(key);
  return value !== null && typeof value === typeof fallback ? value : fallback;
}

function stored(/** @type {string} */ key) {
  try {
    return JSON.parse(localStorage.getItem(`edusat ${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** The first release kept a bare text, even of taps. edusat/exercises/answers/stored.py takes it. */
export const ofVersion1 = (/** @type {string} */ text) =>
  text.trim() && JSON.stringify({ type: "version-1", text });

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    localStorage.setItem(`edusat ${key}`, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
    onRefusal();
  }
}
