/* global Layout */
/* exported Timeline */
"use strict";

/** A drawing of a run, or of one row of it, with a bar for each operation. */
class Timeline {
  /** Numbers the patterns, since a drawing cannot use that of another which is hidden. */
  static drawn = 0;

  /**
   * @param {Layout} layout
   * @param {number} from the index of the first beat to draw
   * @param {number} to the index past the last
   */
  constructor(layout, from = 0, to = layout.count) {
    this.layout = layout;
    this.explanation = layout.explanation;
    this.from = from;
    this.to = to;
    this.left = layout.edges[from] - layout.margin;
    this.width = layout.widthOf(from, to);
    /** @type {{group: Element, x: number, slack: number}[]} the labels, with how far each may slide along its bar */
    this.labels = [];
    const size = { width: this.width, height: layout.height };
    this.svg = Timeline.shape("svg", {
      class: "timeline",
      ...size,
      viewBox: `${this.left} 0 ${size.width} ${size.height}`,
      role: "img",
      "aria-label": this.explanation.headline,
    });
    Timeline.add(this.svg, "rect", { class: "paper", x: this.left, ...size });

    this.drawOverlaps();
    this.drawLanes();
    this.explanation.sleeps.forEach((sleep) => this.drawSleep(sleep));
    this.explanation.stays.forEach((stay, index) => this.drawStay(stay, layout.slots[index]));
    this.explanation.bars.forEach((bar) => this.drawBar(bar));
    this.explanation.sleeps.forEach((sleep) => this.drawWakeUp(sleep));
    if (layout.showsFates(to)) this.drawEnding();
    const beats = Array.from({ length: to - from }, (_, index) => from + index);
    beats.forEach((beat) => this.drawAlert(beat));
    this.numbers = this.drawNumbers(beats);
    this.columns = beats.map((beat) => this.drawColumn(beat));
    this.names = this.drawNames();
    this.pin(this.left, 0);
  }

  /**
   * @param {string} tag
   * @param {Record<string, string | number>} attributes
   */
  static shape(tag, attributes) {
    const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
    return shape;
  }

  /**
   * @param {Element} parent
   * @param {string} tag
   * @param {Record<string, string | number>} attributes
   */
  static add(parent, tag, attributes, text = "") {
    const shape = parent.appendChild(Timeline.shape(tag, attributes));
    shape.textContent = text;
    return shape;
  }

  /**
   * Adds lines of text, centred on a height.
   * @param {Element} parent
   * @param {string[]} lines
   * @param {number} x
   * @param {number} y
   */
  static write(parent, lines, x, y) {
    const first = y + 4 - ((lines.length - 1) * Layout.LINE) / 2;
    lines.forEach((line, row) => Timeline.add(parent, "text", { x, y: first + row * Layout.LINE }, line));
  }

  /** @param {Stretch} stretch */
  shows(stretch) {
    return stretch.first < this.to && stretch.last >= this.from;
  }

  /** @param {Stretch} stretch */
  span(stretch) {
    const { edges } = this.layout;
    const left = edges[stretch.first] + 3;
    const right = stretch.last < this.to ? edges[stretch.last + 1] - 3 : edges[this.to] + 18;
    return { x: left, width: right - left };
  }

  /**
   * Adds a label that `pin` keeps in view, between two edges.
   * @param {Element} parent
   * @param {string[]} lines
   * @param {{x: number, width: number}} room
   * @param {number} y
   */
  label(parent, lines, { x, width }, y) {
    const needed = Layout.widest(lines) + 12;
    const group = Timeline.add(parent, "g", { class: "label" });
    Timeline.write(group, lines, x + needed / 2, y);
    if (width > needed) this.labels.push({ group, x, slack: width - needed });
  }

  /**
   * Draws a stretch as a labelled box, which trails off if it goes on past the drawing.
   * @param {Stretch} stretch
   * @param {string} className
   * @param {string[]} lines
   * @param {{y: number, height: number, rx: number}} box
   */
  drawBox(stretch, className, lines, box) {
    if (!this.shows(stretch)) return;
    const group = Timeline.add(this.svg, "g", { class: className });
    const [span, y] = [this.span(stretch), box.y + box.height / 2];
    Timeline.add(group, "rect", { ...span, ...box });
    if (stretch.first === stretch.last) Timeline.write(group, lines, span.x + span.width / 2, y);
    else this.label(group, lines, span, y);
    if (stretch.last >= this.to) Timeline.write(group, ["…"], this.layout.edges[this.to] + 9, y);
  }

  /** Hatches the time that two operations on one register share. */
  drawOverlaps() {
    const id = `hatch${Timeline.drawn++}`;
    const tile = { id, width: 7, height: 7, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" };
    Timeline.add(Timeline.add(this.svg, "pattern", tile), "line", { class: "hatch", x1: 1, x2: 1, y2: 7 });
    for (const bar of this.explanation.bars.filter((each) => this.shows(each))) {
      for (const rival of bar.rivals.map((index) => this.explanation.bars[index])) {
        const [one, other] = [this.span(bar), this.span(rival)];
        const x = Math.max(one.x, other.x);
        const width = Math.min(one.x + one.width, other.x + other.width) - x;
        const y = this.layout.middles[bar.thread];
        const height = this.layout.middles[rival.thread] - y;
        if (this.shows(rival) && height > 0 && width > 0)
          Timeline.add(this.svg, "rect", { class: "overlap", fill: `url(#${id})`, x, y, width, height });
      }
    }
  }

  /** @param {number} thread */
  stands(thread) {
    return this.layout.showsFates(this.to) && this.explanation.fates.some((fate) => fate.thread === thread);
  }

  drawLanes() {
    for (const thread of this.explanation.cast) {
      const y = this.layout.middles[thread];
      const x2 = this.stands(thread) ? this.layout.edges[this.explanation.loopStart] : this.left + this.width;
      Timeline.add(this.svg, "line", { class: "lane", x1: this.left, x2, y1: y, y2: y });
    }
  }

  /** @param {Bar} bar */
  drawBar(bar) {
    const box = { y: this.layout.middles[bar.thread] - Layout.BAR / 2, height: Layout.BAR };
    const className = `bar ${bar.kind}${bar.rivals.length ? " overlaps" : ""}`;
    this.drawBox(bar, className, bar.label, { ...box, rx: bar.kind === "read" ? 12 : 0 });
  }

  /**
   * @param {Stay} stay
   * @param {number} slot
   */
  drawStay(stay, slot) {
    const y = this.layout.feet[stay.thread] + slot * Layout.SLOT - 2;
    this.drawBox(stay, "stay", [stay.label], { y, height: Layout.SLOT - 3, rx: 3 });
  }

  /** @param {Stretch} sleep */
  drawSleep(sleep) {
    if (!this.shows(sleep)) return;
    const { edges, middles, count } = this.layout;
    // The thread's fate is written on the band of a sleep that never ends.
    const fated = sleep.last === count && this.stands(sleep.thread);
    const span = this.span(sleep);
    const x = edges[sleep.first + 1] - 3;
    const right = fated ? this.left + this.width - 4 : span.x + span.width;
    const group = Timeline.add(this.svg, "g", { class: "sleep" });
    Timeline.add(group, "rect", { x, width: right - x, y: middles[sleep.thread] - 10, height: 20 });
    const ownEnd = this.explanation.beats[sleep.last]?.thread === sleep.thread;
    const end = fated ? edges[this.explanation.loopStart] : ownEnd ? Math.min(right, edges[sleep.last]) : right;
    if (end - Math.max(x, edges[this.from]) >= Layout.width("asleep") + 12)
      this.label(group, ["asleep"], { x, width: end - x }, middles[sleep.thread]);
  }

  /**
   * An arrow from the thread that ends a sleep, unless that is the sleeper itself.
   * @param {Stretch} sleep
   */
  drawWakeUp({ thread, last }) {
    if (last < this.from || last >= this.to || this.explanation.beats[last].thread === thread) return;
    const { edges, middles } = this.layout;
    const waker = this.explanation.beats[last].thread;
    const way = Math.sign(middles[thread] - middles[waker]);
    const [x, start, tip] = [edges[last + 1] - 10, middles[waker] + (way * Layout.BAR) / 2, middles[thread] - way * 6];
    const d = `M${x} ${start} V${tip - way * 2} m-4 ${-way * 6} l4 ${way * 8} l4 ${-way * 8} z`;
    const arrow = Timeline.add(this.svg, "path", { class: "wake-up", d });
    Timeline.add(arrow, "title", {}, `${this.explanation.names[waker]} wakes ${this.explanation.names[thread]}`);
  }

  /** @param {number} index */
  drawAlert(index) {
    const beat = this.explanation.beats[index];
    if (!beat.surprise && !this.explanation.losses.includes(index)) return;
    const [x, y] = [this.layout.edges[index + 1] - 7, this.layout.middles[beat.thread] - Layout.BAR / 2 + 3];
    const alert = Timeline.add(this.svg, "g", { class: "alert" });
    Timeline.add(alert, "circle", { cx: x, cy: y, r: 8 });
    Timeline.write(alert, ["!"], x, y);
  }

  /** The fates and the loop. */
  drawEnding() {
    const { edges, middles, bottom, loops, count } = this.layout;
    const x = edges[this.explanation.loopStart];
    const room = { x, width: this.left + this.width - x };
    for (const fate of this.explanation.fates)
      this.label(Timeline.add(this.svg, "g", { class: "fate" }), [`» ${fate.text}`], room, middles[fate.thread]);
    if (!loops) return;
    Timeline.add(this.svg, "line", { class: "boundary", x1: x, x2: x, y1: 4, y2: bottom });
    const d = `M${x} ${bottom} v9 H${edges[this.to]} ${this.to === count ? "v-9" : "h18"}`;
    Timeline.add(this.svg, "path", { class: "bracket", d });
    this.label(Timeline.add(this.svg, "g", { class: "loop-label" }), [Layout.LOOP], room, bottom + 20);
  }

  /** @param {number[]} beats */
  drawNumbers(beats) {
    const { edges } = this.layout;
    const numbers = Timeline.add(this.svg, "g", {});
    Timeline.add(numbers, "rect", { class: "paper", x: this.left, width: this.width, height: Layout.TOP - 3 });
    for (const beat of beats) {
      const className = this.explanation.losses.includes(beat) ? "number lost" : "number";
      const x = (edges[beat] + edges[beat + 1]) / 2;
      Timeline.add(numbers, "text", { class: className, x, y: 18 }, this.layout.heading(beat));
    }
    return numbers;
  }

  /** @param {number} beat */
  drawColumn(beat) {
    const { edges, bottom } = this.layout;
    const box = { x: edges[beat], y: 3, width: edges[beat + 1] - edges[beat], height: bottom - 4, rx: 4 };
    return Timeline.add(this.svg, "rect", { class: "column", fill: "none", ...box });
  }

  drawNames() {
    const { margin, height, middles, feet, depths } = this.layout;
    const names = Timeline.add(this.svg, "g", { class: "names" });
    Timeline.add(names, "rect", { class: "paper", width: margin - 2, height });
    this.explanation.cast.forEach((thread, lane) => {
      Timeline.write(Timeline.add(names, "g", { class: "name" }), this.layout.names[lane], 8, middles[thread]);
      if (depths[thread] > 0)
        Timeline.add(names, "text", { class: "buffer-name", x: 22, y: feet[thread] + 11 }, "buffer");
    });
    return names;
  }

  /**
   * Marks a step, counted from 1.
   * @param {number} step
   */
  mark(step) {
    this.svg.querySelector(".current")?.classList.remove("current");
    this.columns[step - 1 - this.from]?.classList.add("current");
  }

  /**
   * Keeps names, numbers and labels in view, when all to the left of one edge and above another is cut off.
   * @param {number} left
   * @param {number} top
   */
  pin(left, top) {
    this.names.setAttribute("transform", `translate(${left})`);
    this.numbers.setAttribute("transform", `translate(0 ${top})`);
    for (const { group, x, slack } of this.labels) {
      const shift = `translate(${Math.max(0, Math.min(slack, left + this.layout.margin - x))})`;
      if (group.getAttribute("transform") !== shift) group.setAttribute("transform", shift);
    }
  }
}
