// Runs the manual's Slurm recipe in a shell, with stand-ins for the programs that it calls.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, scratch } from "./support/cli.js";

const section = readFileSync(join(ROOT, "docs", "batch.md"), "utf8").split("### Slurm")[1];
const [task, submission] = Array.from(section.matchAll(/```sh\n(.*?)```/gs), ([, script]) => script);

function runScript(script: string, programs: Record<string, string>) {
  const files = scratch();
  for (const [name, body] of Object.entries(programs)) chmodSync(files.write(name, `#!/bin/sh\n${body}\n`), 0o755);
  const env = { PATH: `${files.folder}:${process.env.PATH}`, SLURM_ARRAY_JOB_ID: "7", SLURM_ARRAY_TASK_ID: "3" };
  return spawnSync("sh", ["-c", script], { cwd: files.folder, env, encoding: "utf8", timeout: 10_000 });
}

describe.skipIf(process.platform === "win32")("the Slurm recipe", () => {
  test("requeues only its own task at the signal, while the batch is running", () => {
    const [, signal] = /--signal=B:(\w+)@/.exec(task) ?? [];
    const windrow = `kill -s ${signal} $PPID; for _ in $(seq 100); do [ -e requeued ] && exit; sleep 0.05; done; echo late`;
    expect(runScript(task, { windrow, scontrol: 'echo "$@"; : > requeued' }).stdout).toBe("requeue 7_3\n");
  });

  test("ends with the batch's exit code if there is no signal", () => {
    expect(runScript(task, { windrow: "exit 2", scontrol: "echo requeued" })).toMatchObject({ status: 2, stdout: "" });
  });

  test.each(["7", "7;north"])("merges after the job that sbatch prints as %s", (id) => {
    const sbatch = `if [ "$1" = --parsable ]; then echo "${id}"; else echo "$1"; fi`;
    expect(runScript(submission, { sbatch }).stdout).toBe("--dependency=afterany:7\n");
  });
});
