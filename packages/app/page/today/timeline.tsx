// Each harvester's jobs from now on. A job is moved by dragging it, or by picking it up with the space bar.
import { clamp, type Scene, Times } from "@windrow/report/page";
import type { VNode } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import type { Block, TodayView } from "../state/protocol.js";
import { words } from "../state/season.js";
import { text, wallText } from "../words/text.js";
import { placesAmong, rivalsOf, type Target } from "./move.js";

interface Props {
  readonly today: TodayView;
  readonly scene: Scene;
  readonly onMove: (job: Block, target: Target) => void;
}

interface Held {
  readonly block: Block;
  readonly target: Target;
  /** Where its mark is drawn. */
  readonly time: number;
}

const PIXELS = { day: 220, block: 90, dragFrom: 6 } as const;
/** A job that is dropped this long after all others is meant to begin there, to the half hour. */
const [GAP, GRID] = [60, 30];
const ARROWS: Readonly<Record<string, readonly [rows: number, places: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export function Timeline({ today: { crews, minute }, scene, onMove }: Props): VNode {
  const times = useMemo(() => new Times(scene.frame), [scene]);
  const board = useRef<HTMLDivElement>(null);
  const press = useRef<{ x: number; y: number; grip: number; isDrag: boolean }>(undefined);
  const [held, setHeld] = useState<Held>();
  const [focus, setFocus] = useState("");
  const help = useId();

  const all = crews.flatMap(({ blocks }) => blocks);
  const last = times.dayAt(Math.max(minute + 1, ...all.map(({ to }) => to)), "end");
  const days = times.partsOf(minute, scene.frame.days[last].to);
  const [from, to] = [minute, Math.max(minute + 1, scene.frame.days[last].to)];
  const percent = (length: number): string => `${(100 * length) / (to - from)}%`;
  const place = (start: number, end: number): Record<string, string> => ({
    left: percent(Math.max(start, from) - from),
    width: percent(end - Math.max(start, from)),
  });
  const typical = all.map((block) => block.to - block.from).sort((a, b) => a - b)[all.length >> 1];
  const width = Math.max(PIXELS.day * days.length, (PIXELS.block * (to - from)) / Math.max(typical, GRID));
  const idOf = (row: number, index: number): string => `${help}-${row}-${index}`;
  const ids = crews.flatMap(({ blocks }, row) => blocks.map((_, index) => idOf(row, index)));
  const tabStop = ids.includes(focus) ? focus : ids[0];

  const atPlace = (block: Block, row: number, wanted: number): Held => {
    const rivals = rivalsOf(crews[row], block);
    const at = clamp(wanted, 0, rivals.length);
    const rival = rivals.at(at);
    const time = rival
      ? Math.max(rival.from, from)
      : Math.max(from, ...crews[row].blocks.filter(({ key }) => key !== block.key).map((other) => other.to));
    return { block, time, target: { row, place: at } };
  };
  const atTime = (block: Block, row: number, time: number): Held =>
    atPlace(
      block,
      row,
      rivalsOf(crews[row], block).filter((rival) => (Math.max(from, rival.from) + rival.to) / 2 < time).length,
    );
  const timeAt = (x: number): number => {
    const { left, width: pixels } = (board.current as HTMLElement).getBoundingClientRect();
    return from + ((x - left) / pixels) * (to - from);
  };
  const drag = (block: Block, { clientX, clientY }: PointerEvent): void => {
    const pressed = press.current;
    if (!pressed || (!pressed.isDrag && Math.hypot(clientX - pressed.x, clientY - pressed.y) < PIXELS.dragFrom)) return;
    pressed.isDrag = true;
    const lanes = [...(board.current?.querySelectorAll(".track-of") ?? [])];
    const row = Math.max(
      0,
      lanes.findLastIndex((lane) => lane.getBoundingClientRect().top <= clientY),
    );
    const next = atTime(block, row, timeAt(clientX));
    const start = GRID * Math.round(Math.min(timeAt(clientX) - pressed.grip, to - GRID) / GRID);
    const isApart =
      next.target.place === rivalsOf(crews[row], block).length && start > Math.max(next.time, block.from) + GAP;
    const notBefore = times.wallTime(start, times.dayAt(start, "start")).replace(" ", "T");
    setHeld(isApart ? { block, time: start, target: { row, notBefore } } : next);
    // Near an edge, the timeline scrolls on.
    const scroller = board.current?.closest(".moves") as HTMLElement;
    const { left, right } = scroller.getBoundingClientRect();
    scroller.scrollLeft += Math.max(0, clientX - right + 60) - Math.max(0, left + 160 - clientX);
  };
  const drop = (): void => {
    if (held) onMove(held.block, held.target);
    setHeld(undefined);
  };
  const onKey = (block: Block, row: number, index: number, event: KeyboardEvent): void => {
    const [down, right] = ARROWS[event.key] ?? [];
    const isDrop = held && (event.key === " " || event.key === "Enter");
    if (down === undefined && !isDrop && event.key !== " " && event.key !== "Escape") return;
    event.preventDefault();
    press.current = undefined;
    if (isDrop) drop();
    else if (event.key === " ") setHeld(atTime(block, row, Math.max(from, block.from)));
    else if (down === undefined || right === undefined) setHeld(undefined);
    else if (held && right !== 0) setHeld(atPlace(block, held.target.row, (held.target.place ?? 0) + right));
    else if (held) setHeld(atTime(block, clamp(held.target.row + down, 0, crews.length - 1), held.time));
    else {
      const rows = [...crews.keys()].filter((other) => crews[other].blocks.length > 0);
      const next = rows[clamp(rows.indexOf(row) + down, 0, rows.length - 1)];
      const beside =
        next === row ? index + right : crews[next].blocks.findLastIndex((other) => other.from <= block.from);
      document.getElementById(idOf(next, clamp(beside, 0, crews[next].blocks.length - 1)))?.focus();
    }
  };
  const showMark = (mark: HTMLElement | null): void => {
    if (!press.current?.isDrag) mark?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  const describe = ({ block, target }: Held): string => {
    const place = placesAmong(rivalsOf(crews[target.row], block)).at(target.place ?? Infinity) ?? text().whereItFits;
    const where = target.notBefore ? `${text().notBefore} ${wallText(target.notBefore)}` : place;
    return `${block.name} → ${crews[target.row].vehicle.name}: ${where}`;
  };

  const button = (block: Block, row: number, index: number): VNode => (
    <button
      type="button"
      key={idOf(row, index)}
      id={idOf(row, index)}
      class={`block c${scene.vehicles[row].colour}${block.isLate ? " is-late" : ""}${held?.block.key === block.key ? " held" : ""}`}
      style={place(block.from, block.to)}
      title={`${block.name}, ${block.when}`}
      aria-label={[block.name, crews[row].vehicle.name, block.when, block.isLate && words().late]
        .filter(Boolean)
        .join(", ")}
      aria-describedby={help}
      tabIndex={idOf(row, index) === tabStop ? 0 : -1}
      onFocus={() => setFocus(idOf(row, index))}
      onBlur={() => setHeld(undefined)}
      onKeyDown={(event) => onKey(block, row, index, event)}
      // Firefox would click when the space bar comes up.
      onKeyUp={(event) => event.key === " " && event.preventDefault()}
      onPointerDown={({ currentTarget, pointerId, clientX: x, clientY: y, button: which }) => {
        if (which !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        press.current = { x, y, grip: timeAt(x) - Math.max(from, block.from), isDrag: false };
      }}
      onPointerMove={(event) => event.buttons > 0 && drag(block, event)}
      onPointerUp={() => press.current?.isDrag && drop()}
      onPointerCancel={() => setHeld(undefined)}
      onClick={({ detail }) => (detail === 0 || !press.current?.isDrag) && onMove(block, { row })}
    >
      <span>{block.name}</span>
    </button>
  );
  return (
    <>
      <div class="moves">
        <div class="names">
          {crews.map(({ vehicle }) => (
            <strong key={vehicle.id}>{vehicle.name}</strong>
          ))}
        </div>
        <div class="board" ref={board} style={{ minWidth: `${width}px` }}>
          {days.map((day) => (
            <span
              key={day.day}
              class={times.dateOf(day.day) % 2 ? "board-day odd" : "board-day"}
              style={place(day.from, day.to)}
            >
              {times.dayName(day.day, "short")} <small>{times.hours(day)}</small>
            </span>
          ))}
          {crews.map(({ vehicle, blocks }, row) => (
            <div class="track-of" key={vehicle.id}>
              {scene.vehicles[row].absences
                .filter((absence) => absence.to > from)
                .map((absence) => (
                  <i key={absence.from} class="absent" style={place(absence.from, Math.min(to, absence.to))}>
                    {words().away}
                  </i>
                ))}
              {blocks.map((block, index) => button(block, row, index))}
              {held?.target.row === row && (
                <i class="mark" ref={showMark} style={{ left: percent(held.time - from) }} />
              )}
            </div>
          ))}
        </div>
      </div>
      <p class="note" id={help}>
        {text().timelineHelp}
      </p>
      <p class="holding" role="status">
        {held && describe(held)}
      </p>
    </>
  );
}
