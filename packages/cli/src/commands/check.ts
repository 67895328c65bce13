import type { Evaluation, Instance, Plan, Violation, ViolationKind } from "@windrow/core";
import { evaluationOf, formatJson, plural, printable, quote, violationsOf } from "@windrow/core/internal";
import { canBeLate, checkedPlanOf, missedBy } from "@windrow/report/brief";
import type { Command } from "commander";
import { examples } from "../flags/common.js";
import { readInstanceFile, readPlanFile } from "../io/read.js";
import { EXIT } from "../terminal/exit-codes.js";
import { describeLateness, formatBottleneck, formatLate, warnOfOverloads } from "../terminal/findings.js";
import { print, printLines } from "../terminal/streams.js";
import { joinParagraphs } from "../terminal/table.js";
import { timeFormatOf } from "../terminal/time-format.js";

interface CheckFlags {
  readonly json?: boolean;
  readonly allFields?: boolean;
}

/** Editors change accents and spaces unseen, and the violations would then seem to contradict each other. */
function lookAlikes(violations: readonly Violation[]): string[] {
  const fieldsOf = (kind: ViolationKind): string[] =>
    violations.flatMap((violation) => (violation.kind === kind && violation.field) || []);
  const look = (id: string): string => id.normalize("NFKC").trim();
  const missing = new Set(fieldsOf("missing-field").map(look));
  return fieldsOf("unknown-field")
    .filter((id) => missing.has(look(id)))
    .map((id) => `${quote(id)} looks like an id of the instance, but its accents or spaces are encoded differently.`);
}

function describeViolations(instance: Instance, plan: Plan, violations: readonly Violation[]): string[] {
  const lines = [`The plan is not valid: ${plural(violations.length, "violation")}.`];
  if (plan.instance !== undefined && instance.name !== undefined && plan.instance !== instance.name) {
    lines.push(`It was made for the instance ${quote(plan.instance)}, but this one is ${quote(instance.name)}.`);
  }
  return lines.concat(
    lookAlikes(violations),
    violations.map(({ message }) => `  - ${printable(message)}`),
  );
}

async function describeValidPlan(instance: Instance, plan: Plan, allFields: boolean = false): Promise<string> {
  const checked = checkedPlanOf(instance, plan);
  const { makespan, crewChanges } = checked.evaluation;
  const missed = missedBy(checked);
  const time = await timeFormatOf(instance, makespan);
  const facts = [
    plural(plan.visits.length, "field"),
    `makespan ${time.span(makespan)}${time.isClock ? ` (ends ${time.end(makespan)})` : ""}`,
    plural(crewChanges, "crew change"),
  ];
  const claim = plan.status === "optimal" ? "to be optimal" : `a lower bound of ${time.span(plan.lowerBound)}`;
  const caveat = `It claims ${claim}. That is not checked: a plan holds no proof, so check cannot verify a bound.`;
  const verdict = [`The plan is valid: ${facts.join(", ")}.`, ...formatBottleneck(checked, time)];
  if (canBeLate(instance)) verdict.push(`Lateness: ${describeLateness(checked, missed, time)}.`);
  if (plan.lowerBound > 0) verdict.push(caveat);
  return joinParagraphs([verdict, ...formatLate(missed, time, allFields)]);
}

async function runCheck(instancePath: string, planPath: string, flags: CheckFlags): Promise<void> {
  const instance = await readInstanceFile(instancePath);
  const plan = await readPlanFile(planPath);
  const violations = violationsOf(instance, plan);
  const valid = violations.length === 0;
  if (valid) await warnOfOverloads(instance, plan);
  if (flags.json) {
    const { lateness, late }: Partial<Evaluation> = valid ? evaluationOf(instance, plan) : {};
    await print(formatJson({ valid, boundVerified: false, violations, lateness, late }));
  } else if (valid) await print(await describeValidPlan(instance, plan, flags.allFields));
  else await printLines(describeViolations(instance, plan, violations));
  if (!valid) process.exitCode = EXIT.violations;
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .summary("test whether a plan can be carried out")
    .description(
      "Lists every rule that a plan breaks, and exits with 1 if there is one. " +
        "Of a valid plan it says what sets the finish and what is late, which is no violation. " +
        "It cannot verify the plan's lower bound, nor that the plan is optimal.",
    )
    .argument("<instance>", "the instance; - reads standard input")
    .argument("<plan>", "the plan; - reads standard input")
    .option("--json", "print the verdict, the violations and what is late as JSON")
    .option("--all-fields", "list all that is late, however much")
    .addHelpText(
      "after",
      examples(
        ["Check a plan that was edited by hand", "windrow check farm.json plan.json"],
        ["Check a plan from a pipe", "windrow solve farm.json --json | windrow check farm.json -"],
      ),
    )
    .action(runCheck);
}
