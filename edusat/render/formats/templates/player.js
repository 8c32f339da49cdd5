// Every frame is already in the page; this only chooses the one to show.
for (const player of document.querySelectorAll(".edusat .player[hidden]")) {
  const frames = player.querySelectorAll("template");
  const slider = player.querySelector("input");
  const last = frames.length - 1;
  let step = 0;
  const targets = { first: () => 0, back: () => step - 1, forward: () => step + 1, last: () => last };
  const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

  const go = (wanted) => {
    step = Math.max(0, Math.min(last, wanted));
    const [sentence, ...panels] = frames[step].content.cloneNode(true).children;
    player.querySelector(".sentence").replaceChildren(sentence);
    player.querySelector(".frame").replaceChildren(...panels);
    player.querySelector("output").value = slider.value = step;
    for (const button of player.querySelectorAll("button")) {
      const backward = ["first", "back"].includes(button.dataset.go);
      button.setAttribute("aria-disabled", step === (backward ? 0 : last));
    }
    for (const part of player.querySelectorAll(".growing [data-step]")) {
      part.classList.toggle("later", Number(part.dataset.step) > step);
      part.classList.toggle("now", Number(part.dataset.step) === step);
    }
    const newest = player.querySelector(".growing .box.now");
    if (newest) {
      const view = newest.closest(".scroll");
      const [inner, outer] = [newest.getBoundingClientRect(), view.getBoundingClientRect()];
      view.scrollBy(inner.x - outer.x - outer.width / 2, inner.y - outer.y - outer.height / 2);
    }
  };

  for (const button of player.querySelectorAll("button")) {
    button.addEventListener("click", () => go(targets[button.dataset.go]()));
  }
  slider.addEventListener("input", () => go(Number(slider.value)));
  document.addEventListener("keydown", (event) => {
    if (!(event.key in keys) || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.target !== document.body && !player.contains(event.target)) return;
    event.preventDefault();
    go(targets[keys[event.key]]());
  });
  player.hidden = false;
  go(0);
}
