import { InputError, type InputProblem, type Instance, type Plan } from "@windrow/core";
import { buildPlan, compileProblem, scheduleOf } from "@windrow/core/internal";

/** Depot to A is 50, A to B is 30, and B to the depot is 40. */
export function triangle(): Instance {
  return {
    name: "triangle",
    fleet: { harvester: 2, transfer: 2, transport: 4 },
    depot: { x: 0, y: 0 },
    fields: [
      { id: "A", x: 30, y: 40, demand: 30, needs: { transfer: 1, transport: 3 } },
      { id: "B", x: 0, y: 40, demand: 20, needs: { transfer: 0, transport: 2 } },
    ],
  };
}

/** Each visit is a field and its vehicles, such as "A H1 X1 T1". */
export function planOf(instance: Instance, visits: readonly string[], facts: Partial<Plan> = {}): Plan {
  const untimed = visits.map((text) => {
    const [field, ...harvester] = text.split(" ");
    return { field, start: 0, end: 0, crew: { harvester, transfer: [], transport: [] } };
  });
  const schedule = scheduleOf(instance, untimed);
  return buildPlan(instance, compileProblem(instance), schedule, { strategy: "flexible", lowerBound: 0, ...facts });
}

export function problemsOf(action: () => unknown): readonly InputProblem[] {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}
