// The report's map and Gantt chart, as components.
import {
  addGestures,
  type Choice,
  choiceAt,
  find,
  GanttChart,
  HarvestMap,
  type Scene,
  Times,
} from "@windrow/report/page";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { picking } from "../parts/place-input.js";
import type { MapPanel } from "../state/protocol.js";
import { tiles as background } from "../state/season.js";
import { text } from "../words/text.js";
import { drawTiles, positionAt } from "./tiles.js";

interface Choosing {
  readonly choice?: Choice;
  readonly onChoose?: (choice: Choice | undefined) => void;
}

function choose({ target }: MouseEvent, { choice, onChoose }: Choosing): void {
  const next = choiceAt(target as Element);
  if (next) onChoose?.(next.kind === choice?.kind && next.index === choice.index ? undefined : next);
}

/** A choice may outlive the plan that it was made in. */
function within({ fields, vehicles }: Scene, choice: Choice | undefined): Choice | undefined {
  return choice && choice.index < (choice.kind === "field" ? fields : vehicles).length ? choice : undefined;
}

class TiledMap extends HarvestMap {
  /** A yard may lie well outside the fields. */
  protected override readonly widestZoom: number = 0.1;
  onDraw: (() => void) | undefined;

  override draw(): void {
    super.draw();
    this.onDraw?.();
  }
}

export function FieldMap({
  panel: { html, scene, earth },
  time,
  ...choosing
}: Choosing & { panel: MapPanel; time?: number }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef<TiledMap>(undefined);
  const tiles = background.value;
  const wanted = picking.value;
  useLayoutEffect(() => {
    const holder = element.current as HTMLDivElement;
    if (!scene.ground) return;
    holder.innerHTML = html;
    const map = new TiledMap(find("figure", holder), scene, scene.ground, new Times(scene.frame));
    if (shown.current) map.continueFrom(shown.current);
    if (tiles && earth) {
      const layer = Object.assign(document.createElement("div"), { className: "tiles" });
      map.frame.prepend(layer);
      map.onDraw = () => drawTiles(layer, tiles.url, earth, map.view());
    }
    addGestures(map, "all");
    shown.current = map;
  }, [html, tiles?.url]);
  useLayoutEffect(() => {
    const map = shown.current;
    if (!map) return;
    if (time !== undefined) map.showTime(time);
    map.choose(within(scene, choosing.choice));
    const pick = (x: number, y: number): void => {
      const [lon, lat] = earth
        ? positionAt(earth, map.view(), [x, y]).map((degrees) => Number(degrees.toFixed(5)))
        : [];
      wanted?.take({ lat, lon });
    };
    map.frame.onclick = (event) => {
      const { left, top } = map.frame.getBoundingClientRect();
      // The click that ends a drag goes to the frame itself.
      if (wanted && event.target !== map.frame) pick(event.clientX - left, event.clientY - top);
      else choose(event, choosing);
    };
    map.frame.onkeydown = ({ key }) => {
      if (key === "Enter") pick(map.frame.clientWidth / 2, map.frame.clientHeight / 2);
      if (key === "Escape") picking.value = undefined;
    };
  });
  useEffect(() => {
    if (wanted) shown.current?.frame.focus();
  }, [wanted]);
  return (
    <div class={wanted ? "field-map picking" : "field-map"}>
      <div ref={element} />
      {wanted && (
        <p class="pick" role="status">
          {text().pickOnMap(wanted.label)}
        </p>
      )}
      {tiles?.credit && <p class="note">{tiles.credit}</p>}
    </div>
  );
}

export function Gantt({ html, scene, ...choosing }: Choosing & { html: string; scene: Scene }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef<GanttChart>(undefined);
  useLayoutEffect(() => {
    const holder = element.current as HTMLDivElement;
    holder.innerHTML = html;
    shown.current = new GanttChart(find("figure", holder), scene, new Times(scene.frame));
    addGestures(shown.current, "sideways");
  }, [html]);
  useLayoutEffect(() => {
    const chart = shown.current as GanttChart;
    chart.choose(within(scene, choosing.choice));
    chart.frame.onclick = (event) => choose(event, choosing);
  }, [html, choosing.choice]);
  return <div ref={element} />;
}
