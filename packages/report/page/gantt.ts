import { drawGantt } from "../src/draw/gantt.js";
import { GanttLayout } from "../src/draw/gantt-layout.js";
import { type Choice, chosenField, type Point, type Scene, type Span } from "../src/draw/scene.js";
import type { Times } from "../src/draw/times.js";
import { clamp, find } from "./dom.js";
import type { View } from "./view.js";

const PAPER_WIDTH = 860;
const NARROWEST_FRAME = 200;
/** How far one can zoom in, for each field of the plan. */
const ZOOM_PER_FIELD = 10;

export class GanttChart implements View {
  readonly figure: HTMLElement;
  readonly frame: HTMLElement;
  private readonly svg: SVGElement;
  private readonly scene: Scene;
  private readonly times: Times;
  private span: Span;
  private choice: Choice | undefined;
  private time: number;

  constructor(figure: HTMLElement, scene: Scene, times: Times) {
    this.figure = figure;
    this.frame = find(".frame", figure);
    this.svg = find("svg", this.frame);
    this.scene = scene;
    this.times = times;
    this.span = scene.span;
    this.time = scene.span.from;
  }

  draw(): void {
    this.paint(this.width(), this.span);
    this.paintTime();
  }

  drawForPaper(): void {
    this.paint(PAPER_WIDTH, this.scene.span);
  }

  zoom(factor: number, [x]: Point = this.focus()): void {
    const { left, timePerPixel } = this.layout();
    const { from, to } = this.span;
    const whole = this.scene.span.to - this.scene.span.from;
    const length = clamp((to - from) / factor, whole / (ZOOM_PER_FIELD * this.scene.fields.length), whole);
    const anchor = from + Math.max(0, x - left) * timePerPixel;
    this.show(anchor - ((anchor - from) * length) / (to - from), length);
  }

  move(right: number): void {
    this.show(this.span.from - right * this.layout().timePerPixel);
  }

  showAll(): void {
    this.span = this.scene.span;
  }

  choose(choice: Choice | undefined): void {
    this.choice = choice;
    const field = chosenField(this.scene, choice);
    if (field && !this.layout().shows(field.start, field.end)) this.bringIntoView(field.start);
    this.draw();
  }

  showTime(time: number): void {
    this.time = time;
    if (this.layout().shows(time, time)) this.paintTime();
    else {
      this.bringIntoView(time);
      this.draw();
    }
  }

  private focus(): Point {
    const layout = this.layout();
    const field = chosenField(this.scene, this.choice);
    const { from, to } =
      field && layout.shows(field.start, field.end) ? { from: field.start, to: field.end } : this.span;
    return [layout.x((from + to) / 2), 0];
  }

  private width(): number {
    return Math.max(NARROWEST_FRAME, this.frame.clientWidth);
  }

  private layout(): GanttLayout {
    return new GanttLayout(this.scene, this.width(), this.span);
  }

  private show(start: number, length: number = this.span.to - this.span.from): void {
    const from = clamp(start, this.scene.span.from, this.scene.span.to - length);
    this.span = { from, to: from + length };
  }

  private bringIntoView(time: number): void {
    this.show(time - (this.span.to - this.span.from) / 4);
  }

  private paint(width: number, span: Span): void {
    const { scene, times, choice } = this;
    const layout = new GanttLayout(scene, width, span);
    this.svg.setAttribute("viewBox", `0 0 ${width} ${layout.height}`);
    find(".chart", this.svg).innerHTML = drawGantt({ scene, times, layout, choice }).source;
  }

  private paintTime(): void {
    const layout = this.layout();
    const isShown = this.time > this.scene.span.from && layout.shows(this.time, this.time);
    find(".now", this.svg).setAttribute("d", isShown ? `M${layout.x(this.time)} ${layout.top}V${layout.height}` : "");
  }
}
