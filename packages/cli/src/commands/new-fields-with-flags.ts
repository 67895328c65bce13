// The fields, silos and customer that the flags of a replanning add.
import type { Instance } from "@windrow/core";
import { openInput } from "@windrow/import/input";
import { eventsOf, namedSilos, readNewFields } from "@windrow/import/internal";
import type { Events } from "@windrow/planner/internal";
import { optionsOfFlags, withSitesOfFlags } from "../flags/import-values.js";
import type { NewFieldFlags } from "../flags/new-field-flags.js";
import { farmFileOf, showRemarks } from "./import-with-flags.js";

/** Each path that is read is added to `log`. */
export async function additionsOfFlags(instance: Instance, flags: NewFieldFlags, log: Set<string>): Promise<Events> {
  const { silos = [] } = withSitesOfFlags({}, flags, instance.depot?.x !== undefined);
  const customer = flags.customer === undefined ? undefined : { name: flags.customer, phone: flags.phone };
  if (flags.addFields === undefined)
    return { addSilos: namedSilos(silos, instance, customer?.name), addCustomers: customer && [customer] };
  const options = optionsOfFlags(flags, await farmFileOf(flags, log));
  const input = await openInput(flags.addFields, log, flags.encoding);
  const list = await readNewFields(input, instance, { ...options, customer });
  const { events, notes, warnings } = await eventsOf(list, input.source, instance, { ...options, silos, customer });
  showRemarks(notes, warnings, flags);
  return events;
}
