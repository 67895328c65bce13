// A solver without a solution still writes a file, and CBC and GLPK fill it with values that mean nothing.
import { InputError } from "@windrow/core";

const INFEASIBLE =
  "An export holds its starting plan, and is cut off at that plan's makespan and lateness. If you added constraints, " +
  "export again with a warm start that keeps them, or with a longer one; if not, turn off the solver's preprocessing";

/** The first that matches counts. Its signs are those of CBC, HiGHS, SCIP and GLPK, in that order. */
const FAILURES: readonly { readonly signs: readonly RegExp[]; readonly cause: string }[] = [
  {
    signs: [
      /^Unbounded - objective/m,
      /^Model status:?\s+.*unbounded/im,
      /^solution status: .*unbounded/m,
      /^(?:c )?Status: +UNBOUNDED/m,
    ],
    cause: `the solver found the model unbounded or infeasible. If you changed the objective, bound it. ${INFEASIBLE}`,
  },
  {
    signs: [
      /^(?:Integer i|I)nfeasible - objective/m,
      /^Model status:?\s+Infeasible/m,
      /^solution status: infeasible|^=infeas=/m,
      /^(?:c )?Status: +(?:INTEGER EMPTY|INFEASIBLE \(FINAL\))/m,
    ],
    cause: `the solver found the model infeasible. ${INFEASIBLE}`,
  },
  {
    // GLPK also says this when its presolver finds the relaxation infeasible.
    signs: [/^(?:c )?Status: +(?:INTEGER )?UNDEFINED/m],
    cause:
      "GLPK stopped before it found one, or found the model infeasible or unbounded; its log says which. " +
      `If it stopped, give it more time. ${INFEASIBLE}`,
  },
  {
    signs: [/^Status unknown - objective/m],
    cause: 'CBC did not solve the model. Put "solve" before "solu" in its command',
  },
  {
    signs: [
      /^Stopped on .*no integer solution/m,
      /^# Primal solution values\s+None|^Objective value: inf/m,
      /^no solution available/m,
      /^(?:c )?Status: +INFEASIBLE \(INTERMEDIATE\)/m,
    ],
    cause: "the solver stopped before it found one. Raise its limit on time or nodes",
  },
];

/** Throws an InputError if the file says that it holds no solution. */
export function refuseFailure(text: string, source: string): void {
  const failure = FAILURES.find(({ signs }) => signs.some((sign) => sign.test(text)));
  if (failure) throw new InputError(`holds no solution: ${failure.cause}.`, source);
}
