// What is left to plan once some visits are settled.
import { lastCrews } from "./earlier-crews.js";
import { NO_SILO, type Problem, type SiloBooking } from "./problem.js";
import { type Schedule, sitsOutIn, type Timing, timeSchedule } from "./schedule.js";
import { withFields } from "./with-fields.js";

/** For every moment, the most that the visits take of each silo from then on. So what fits at its start fits throughout. */
function bookingsOf(problem: Problem, visits: Schedule, { start, end, utilization }: Timing): SiloBooking[] {
  const positions = [...visits.keys()].filter((position) => end[position] > start[position]);
  const siloAt = (position: number): number => problem.silo[visits[position].field];
  const booked = new Map<number, number>();
  return positions
    .filter((position) => siloAt(position) !== NO_SILO)
    .sort((a, b) => end[b] - end[a])
    .flatMap((position) => {
      const [silo, until] = [siloAt(position), end[position]];
      const load = positions
        .filter((other) => siloAt(other) === silo && start[other] < until && end[other] >= until)
        .reduce((sum, other) => sum + utilization[other], 0);
      const rise = load - (booked.get(silo) ?? 0);
      if (rise <= 0) return [];
      booked.set(silo, load);
      return { silo, until, utilization: rise };
    });
}

/** Every silo of a problem has a field. */
function withoutIdleSilos(problem: Problem): Problem {
  const served = [...new Set(problem.silo)].filter((silo) => silo !== NO_SILO);
  const column = (values: Float64Array): Float64Array => Float64Array.from(served, (silo) => values[silo]);
  return {
    ...problem,
    silo: problem.silo.map((silo) => (silo === NO_SILO ? silo : served.indexOf(silo))),
    siloLimit: column(problem.siloLimit),
    maxPause: column(problem.maxPause),
    lastDeliveryAt: column(problem.lastDeliveryAt),
    siloBookings: problem.siloBookings.flatMap((booking) =>
      served.includes(booking.silo) ? { ...booking, silo: served.indexOf(booking.silo) } : [],
    ),
  };
}

/**
 * The problem of the other `fields`, on the same clock: vehicles start where and when the visits leave them. A schedule
 * for it can follow the visits. `teams` leave together, though a member sits their last visit out.
 */
export function afterVisits(
  problem: Problem,
  visits: Schedule,
  fields: readonly number[],
  teams: readonly (readonly number[])[] = [],
): Problem {
  const timing = timeSchedule(problem, visits);
  const sitsOut = sitsOutIn(problem, visits, timing);
  const [origin, availableAt] = [problem.origin.slice(), problem.availableAt.slice()];
  const lastDeliveryAt = problem.lastDeliveryAt.slice();
  const crews = visits.map(({ field, vehicles }, position) => {
    const [silo, end] = [problem.silo[field], timing.end[position]];
    for (const vehicle of vehicles) origin[vehicle] = field + 1;
    for (const vehicle of teams.find((team) => team.includes(vehicles[0])) ?? vehicles) {
      availableAt[vehicle] = Math.max(availableAt[vehicle], end);
    }
    if (silo !== NO_SILO) lastDeliveryAt[silo] = Math.max(lastDeliveryAt[silo], end);
    return { vehicles, satOut: [...origin.keys()].filter((vehicle) => sitsOut(vehicle, position)) };
  });
  const siloBookings = bookingsOf(problem, visits, timing);
  const earlierCrews = lastCrews([...problem.earlierCrews, ...crews]);
  return withoutIdleSilos(
    withFields({ ...problem, origin, availableAt, lastDeliveryAt, siloBookings, earlierCrews }, fields),
  );
}
