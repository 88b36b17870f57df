/* exported faultsOfEachStep, markedNumber, overflowing, columnsUnder, labelsInView, watchPrinting */
// What a reader can see of the report, for HtmlReportTest. It runs in the page, since a call for each look is slow.

/** @param {string} selector */
function all(selector) {
  return Array.from(document.querySelectorAll(selector));
}

/** @param {Element} element */
function box(element) {
  return element.getBoundingClientRect();
}

/**
 * Whether one box lies in another, give or take a pixel.
 * @param {DOMRect} inner
 * @param {DOMRect} outer
 */
function within(inner, outer) {
  return (
    inner.left >= outer.left - 1 &&
    inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 1 &&
    inner.bottom <= outer.bottom + 1
  );
}

/**
 * Whether all of an element is in the window and in its pane, and not under the controls.
 * @param {Element} element
 */
function inView(element) {
  const controls = all(".controls")[0];
  const floor = controls.contains(element) ? innerHeight : Math.min(innerHeight, box(controls).top);
  const pane = element.closest(".pane, #timeline, #caption");
  return (
    box(element).height > 0 &&
    within(box(element), new DOMRect(0, 0, innerWidth, floor)) &&
    (!pane || within(box(element), box(pane)))
  );
}

/** What the current step should show, and does not. */
function unseen() {
  const wanted = [
    ".controls button",
    "#position",
    "#beat",
    "#source .current",
    "#registers .changed",
    "#buffers .changed",
  ];
  const missing = wanted.filter((selector) => !all(selector).every(inView));
  const line = /line (\d+)/.exec(all("#beat")[0].textContent)?.[1];
  if (all("#source .current .number")[0]?.textContent !== line) missing.push("the step's line");
  const [column, pane] = [box(all("#timeline .current")[0]), all("#timeline")[0]];
  const names = box(all("#timeline .names")[0]);
  if (column.left < names.right || column.left + 30 > box(pane).right) missing.push("the step's column");
  const mover = all("#beat")[0].textContent.split(",")[0].toLowerCase();
  if (!all("#timeline .name").some((name) => name.textContent === mover && inView(name))) missing.push("the lane");
  if (document.documentElement.scrollWidth > innerWidth) missing.push("the page's right edge");
  return missing;
}

/** Steps from the start to the end, as with a key that is held down. */
function faultsOfEachStep() {
  /** @param {string} key */
  const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key, repeat: true }));
  press("Home");
  return all("#timeline .column").flatMap((_, index) => {
    press("ArrowRight");
    return unseen().map((what) => `step ${index + 1}: ${what}`);
  });
}

/** The number above the marked column of a saved figure. */
function markedNumber() {
  const column = box(all(".current")[0]);
  return all(".number").find((number) => within(box(number), column))?.textContent;
}

/** The texts that do not fit their bar, their margin, their drawing or the page. */
function overflowing() {
  const texts = all(".timeline text").filter((text) => {
    const frame = text.closest(".bar, .stay, .names, svg")?.querySelector("rect");
    return !frame || !within(box(text), box(frame));
  });
  const cells = all(".pane, .threads, main").filter((each) => each.scrollWidth > each.clientWidth + 1);
  return [...texts, ...cells].map((each) => each.textContent);
}

/**
 * The first and the last step whose middle each shape covers.
 * @param {string} selector
 */
function columnsUnder(selector) {
  const middles = all("#timeline .column").map((column) => box(column).x + box(column).width / 2);
  return all(selector).map((shape) => {
    const steps = middles.flatMap((x, index) => (x > box(shape).left && x < box(shape).right ? [index + 1] : []));
    return `${steps[0]}..${steps.at(-1)}`;
  });
}

/** @param {string} selector */
function labelsInView(selector) {
  return all(selector)
    .filter((label) => inView(label) && box(label).left >= box(all("#timeline .names")[0]).right)
    .map((label) => label.textContent);
}

/** Notes the steps that are on paper, and the least scale of their rows, while the page is laid out for printing. */
function watchPrinting() {
  matchMedia("print").addEventListener("change", ({ matches }) => {
    if (!matches) return;
    const rows = all("svg").filter((row) => box(row).height > 0);
    const numbers = rows.flatMap((row) => Array.from(row.querySelectorAll(".number"), (each) => each.textContent));
    const scale = Math.min(...rows.map((row) => box(row).height / Number(row.getAttribute("height"))));
    Object.assign(window, { printed: { numbers, scale } });
  });
}
