// The silos and customers that events add.

import type { Customer, Instance, Silo } from "@windrow/core";
import { quote, say, throughputOf } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events } from "./events.js";

/** As in an import, an intake becomes the silo's limit, and a silo that names no longest pause gets the others'. */
export function withAddedSilos(instance: Instance, { addSilos = [] }: Events, check: EventCheck): Silo[] | undefined {
  if (addSilos.length === 0) return instance.silos;
  const silos = [...(instance.silos ?? [])];
  const pauses = silos.flatMap(({ maxPause }) => maxPause ?? []).sort((a, b) => a - b);
  const throughput = throughputOf(instance);
  for (const [index, silo] of addSilos.entries()) {
    if (silos.some(({ id }) => id === silo.id)) {
      check.report(`addSilos[${index}]`, say`there is a silo ${quote(silo.id)} already; give the new one its own id`);
    }
    const limit = silo.intake && throughput && silo.intake / throughput;
    silos.push({
      ...silo,
      maxUtilization: silo.maxUtilization ?? limit,
      maxPause: silo.maxPause ?? pauses[pauses.length >> 1],
    });
  }
  return silos;
}

/** A customer who is known already gets the new phone number or note. */
export function withAddedCustomers({ customers }: Instance, { addCustomers = [] }: Events): Customer[] | undefined {
  if (addCustomers.length === 0) return customers;
  const byName = new Map(customers?.map((customer) => [customer.name.trim(), customer]));
  for (const customer of addCustomers)
    byName.set(customer.name.trim(), { ...byName.get(customer.name.trim()), ...customer });
  return [...byName.values()];
}
