// Road times from the user's own OSRM server, block by block.
import { InputError, type Place } from "@windrow/core";
import { isGeographic, plural, quote } from "@windrow/core/internal";
import { listOf } from "../common/layer.js";
import type { Remarks } from "../common/options.js";
import type { Rates } from "../farm/rates.js";
import { OsrmClient, type OsrmOptions, type TableAnswer, TooBig } from "./osrm-client.js";
import type { Roads, Sites } from "./roads.js";

/** A server with default settings answers for at most 100 × 100 pairs. */
const BLOCK = 100;
/** The middle of a large field lies a few hundred metres from its road. */
const DOUBTFUL_SNAP_METRES = 500;
const OFF_THE_MAP_METRES = 5000;

export interface Watchers {
  /** Ends the requests to OSRM. */
  readonly signal?: AbortSignal;
  /** Called with the share of road times that has come, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

type BlockHandler = (sources: readonly number[], destinations: readonly number[], answer: TableAnswer) => void;

function blocksOf(count: number, size: number): number[][] {
  const block = (start: number): number[] =>
    Array.from({ length: Math.min(size, count - start) }, (_, at) => start + at);
  return Array.from({ length: Math.ceil(count / size) }, (_, index) => block(index * size));
}

async function fetchBlocks(
  client: OsrmClient,
  places: readonly Place[],
  handle: BlockHandler,
  watchers: Watchers,
): Promise<void> {
  for (let size = Math.min(BLOCK, places.length); size >= 1; size = Math.floor(size / 2)) {
    const blocks = blocksOf(places.length, size);
    let done = 0;
    try {
      for (const [sources, destinations] of blocks.flatMap((from) => blocks.map((to) => [from, to]))) {
        watchers.onProgress?.(done++ / blocks.length ** 2);
        // The service wants two places at least.
        const asked = sources === destinations && sources.length > 1 ? sources : [...sources, ...destinations];
        const offset = asked.length - destinations.length;
        const answer = await client.table(
          asked.map((place) => places[place]),
          sources.map((_, at) => at),
          destinations.map((_, at) => offset + at),
        );
        handle(sources, destinations, answer);
      }
      watchers.onProgress?.(1);
      return;
    } catch (error) {
      if (!(error instanceof TooBig)) throw error;
    }
  }
  throw client.failure("finds even the smallest table too big; raise its --max-table-size.");
}

function checkSnapping(metres: readonly number[], labels: readonly string[], remarks: Remarks): void {
  const beyond = (limit: number): string =>
    listOf(
      metres.flatMap((distance, place) => (distance > limit ? `${labels[place]} (${Math.round(distance)} m)` : [])),
    );
  const remedy = "Give a field's entrance in the columns entrance_lat and entrance_lon";
  if (beyond(OFF_THE_MAP_METRES)) {
    const message = `Far from any road that OSRM knows: ${beyond(OFF_THE_MAP_METRES)}. Does its map cover them? ${remedy}.`;
    throw new InputError(message);
  }
  if (beyond(DOUBTFUL_SNAP_METRES)) {
    remarks.warnings.push(
      `Snapped to a distant road, so times may be wrong: ${beyond(DOUBTFUL_SNAP_METRES)}. ${remedy}.`,
    );
  }
}

/** Blames the places that are cut off from most others, not each place that has no way to them. */
function checkRoutes(times: readonly (readonly number[])[], labels: readonly string[]): void {
  const gaps = times.map(() => 0);
  for (const [from, row] of times.entries()) {
    for (const [to, time] of row.entries()) {
      if (time < Infinity) continue;
      gaps[from]++;
      gaps[to]++;
    }
  }
  const most = Math.max(...gaps);
  if (most === 0) return;
  const cutOff = labels.filter((_, place) => gaps[place] === most || gaps[place] >= times.length);
  const remedy = "Move the place to an entrance on a connected road, or leave the field out with --where.";
  throw new InputError(`Unreachable: OSRM finds no route to or from ${listOf(cutOff)}. ${remedy}`);
}

export async function osrmRoads(
  options: OsrmOptions,
  sites: Sites,
  rates: Rates,
  watchers: Watchers,
  remarks: Remarks,
): Promise<Roads> {
  const { depot = {}, fields, silos } = sites;
  const client = new OsrmClient(options, watchers.signal);
  const places = [depot, ...fields, ...silos];
  if (!places.every(isGeographic)) throw new InputError("needs fields with latitude and longitude", "--osrm");
  const labels = [
    "the depot",
    ...fields.map(({ id }) => `field ${quote(id)}`),
    ...silos.map(({ id }) => `silo ${quote(id)}`),
  ];
  const size = fields.length + 1;
  const placeOfSilo = (silo: number): number => (silos.length > 0 ? size + silo : 0);
  const isSilo = (place: number): boolean => place >= size || place === placeOfSilo(0);

  const travelTimes = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  const hauls = new Map<number, number>();
  const snapped = places.map(() => 0);
  const [roadSpeed, haulSpeed] = [rates.get("speed.road"), rates.get("speed.haul")];
  const handle: BlockHandler = (sources, destinations, answer) => {
    for (const [row, from] of sources.entries()) {
      snapped[from] = answer.sources?.[row]?.distance ?? 0;
      for (const [column, to] of destinations.entries()) {
        const seconds = from === to ? 0 : (answer.durations[row][column] ?? Infinity);
        const km = (answer.distances?.[row][column] ?? 0) / 1000;
        // The server's profile is a car's, which is far too fast for a tractor.
        const minutesAt = (speed: number): number =>
          Math.round(1000 * Math.max(0, seconds / 60, (60 * km) / speed)) / 1000;
        if (from < size && to < size) travelTimes[from][to] = minutesAt(roadSpeed);
        if (isSilo(from) || isSilo(to)) hauls.set(from * places.length + to, minutesAt(haulSpeed));
      }
    }
    const doubt = "The OSRM server gives no distances, so its times are taken as they are, and may be a car's.";
    if (!answer.distances && !remarks.warnings.includes(doubt)) remarks.warnings.push(doubt);
  };
  await fetchBlocks(client, places, handle, watchers);
  checkSnapping(snapped, labels, remarks);
  checkRoutes(travelTimes, labels);

  const haul = (from: number, to: number): number => hauls.get(from * places.length + to) ?? Infinity;
  const haulMinutes = (field: number, silo: number): number =>
    haul(field + 1, placeOfSilo(silo)) + haul(placeOfSilo(silo), field + 1);
  const lost = silos.flatMap((_, silo) =>
    fields.some((_, field) => haulMinutes(field, silo) < Infinity) ? [] : labels[size + silo],
  );
  if (lost.length > 0)
    throw new InputError(`Unreachable: OSRM finds no route to or from ${listOf(lost)}. Move it to a road.`);
  if (client.cacheFailed) remarks.warnings.push("Road times could not be kept; choose a folder with --osrm-cache.");
  if (client.hasRefusedExclusion) {
    remarks.warnings.push(
      "The OSRM server cannot exclude motorways, so its routes take them unless its profile shuns them.",
    );
  }
  if (client.neededMotorways)
    remarks.warnings.push("Some places are joined only by a motorway, whose times are taken.");
  if (options.profile !== undefined) {
    remarks.warnings.push(
      "A plain OSRM server ignores --osrm-profile: it has the profile that its map was prepared with.",
    );
  }
  const reuse = client.cached > 0 ? `; ${plural(client.cached, "block")} from the cache` : "";
  return {
    travel: { travelTimes },
    description: `OSRM at ${client.name}${client.avoidsMotorways ? ", off motorways" : ""}, at most ${roadSpeed} km/h${reuse}`,
    haulMinutes,
  };
}
