import { drawSymbols, type MapPicture } from "../src/draw/map.js";
import { isInView, type MapView, onScreen, transformOf, wholeMap } from "../src/draw/map-view.js";
import { type Choice, chosenField, chosenFields, type Ground, type Point, type Scene } from "../src/draw/scene.js";
import type { Times } from "../src/draw/times.js";
import { drawVehicles } from "../src/draw/whereabouts.js";
import { clamp, find } from "./dom.js";
import type { View } from "./view.js";

const DEEPEST_ZOOM = 500;
const PAPER = { width: 760, height: 640 } as const;

export class HarvestMap implements View {
  readonly figure: HTMLElement;
  readonly frame: HTMLElement;
  private readonly svg: SVGElement;
  private readonly scene: Scene;
  private readonly ground: Ground;
  private readonly times: Times;
  protected readonly widestZoom: number = 1;
  private centre: Point = [0, 0];
  private magnification = 1;
  private choice: Choice | undefined;
  private time: number;

  constructor(figure: HTMLElement, scene: Scene, ground: Ground, times: Times) {
    this.figure = figure;
    this.frame = find(".frame", figure);
    this.svg = find("svg", this.frame);
    this.scene = scene;
    this.ground = ground;
    this.times = times;
    this.time = scene.span.from;
    this.showAll();
  }

  draw(): void {
    this.paint(this.picture());
    this.frame.classList.toggle("zoomed", this.magnification > 1);
  }

  drawForPaper(): void {
    this.paint(this.picture(wholeMap(this.ground.extent, PAPER.width, PAPER.height)));
  }

  zoom(factor: number, [x, y]: Point = this.focus()): void {
    const { width, height } = this.view();
    // The point under the pointer stays there.
    const [right, down] = [x - width / 2, y - height / 2];
    const magnification = clamp(this.magnification * factor, this.widestZoom, DEEPEST_ZOOM);
    const kept = 1 - magnification / this.magnification;
    this.magnification = magnification;
    if (magnification === 1) this.showAll();
    else this.move(right * kept, down * kept);
  }

  move(right: number, down: number): void {
    const { centre, scale } = this.view();
    const { extent } = this.ground;
    this.centre = [clamp(centre[0] - right / scale, 0, extent[0]), clamp(centre[1] - down / scale, 0, extent[1])];
  }

  showAll(): void {
    this.magnification = 1;
    this.centre = [this.ground.extent[0] / 2, this.ground.extent[1] / 2];
  }

  /** Takes over the zoom of the map that this one replaces, if both cover the same ground. */
  continueFrom({ ground, centre, magnification }: HarvestMap): void {
    if (ground.unitLength !== this.ground.unitLength) return;
    this.centre = centre;
    this.magnification = magnification;
  }

  choose(choice: Choice | undefined): void {
    this.choice = choice;
    const at = chosenField(this.scene, choice)?.at;
    if (at && !isInView(this.view(), at)) this.centre = at;
    const chosen = chosenFields(this.scene, choice);
    for (const boundary of this.svg.querySelectorAll<SVGElement>(".boundary")) {
      boundary.classList.toggle("chosen", chosen.has(Number(boundary.dataset.field)));
    }
    this.svg.classList.toggle("has-choice", choice !== undefined);
    this.draw();
  }

  showTime(time: number): void {
    this.time = time;
    this.paintMoment(this.picture());
  }

  private focus(): Point {
    const view = this.view();
    const at = chosenField(this.scene, this.choice)?.at;
    return onScreen(view, at && isInView(view, at) ? at : view.centre);
  }

  view(): MapView {
    const whole = wholeMap(this.ground.extent, this.frame.clientWidth, this.frame.clientHeight);
    return { ...whole, centre: this.centre, scale: whole.scale * this.magnification };
  }

  private picture(view: MapView = this.view()): MapPicture {
    return { scene: this.scene, ground: this.ground, times: this.times, view, choice: this.choice };
  }

  private paint(picture: MapPicture): void {
    const { view } = picture;
    this.svg.setAttribute("viewBox", `0 0 ${view.width} ${view.height}`);
    find(".land", this.svg).setAttribute("transform", transformOf(view));
    find(".symbols", this.svg).innerHTML = drawSymbols(picture).source;
    this.paintMoment(picture);
  }

  private paintMoment(picture: MapPicture): void {
    const { scene, time } = this;
    find(".flags", this.svg).innerHTML = drawVehicles(picture, time).source;
    for (const field of this.svg.querySelectorAll<SVGElement>("[data-field]")) {
      field.classList.toggle("done", time > scene.span.from && scene.fields[Number(field.dataset.field)].end <= time);
    }
  }
}
