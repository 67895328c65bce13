// The accepted plans. Each is a folder that is written once and never changed; the one with the highest number holds.
import { InputError, type Instance, type Plan, parseInstance, parsePlan } from "@windrow/core";
import { clockOf } from "@windrow/core/calendar";
import { FORMAT_VERSION, formatJson, requireValidPlan } from "@windrow/core/internal";
import type { Events } from "@windrow/planner";
import type { Content, Disk } from "./disk.js";
import { VERSION_FILES, VERSIONS_FOLDER, type VersionRecord, versionFolder, versionRecordSchema } from "./layout.js";

export interface Version {
  readonly number: number;
  readonly instance: Instance;
  readonly plan: Plan;
}

export interface NewVersion extends Omit<Version, "number"> {
  readonly record: Pick<VersionRecord, "kind" | "from" | "choice" | "note">;
  /** What led to it from the version before. */
  readonly events?: Events;
  /** The farm file that its instance was made with. */
  readonly farm?: Content;
}

function finishOf({ instance, plan }: NewVersion): string | undefined {
  const clock = clockOf(instance);
  const end = Math.max(plan.makespan, instance.history?.at ?? 0);
  return clock?.covers(end) ? clock.timeAt(Math.round(end), "end").toJSDate().toISOString() : undefined;
}

export class Versions {
  private readonly disk: Disk;
  private cached: { readonly stamp: string; readonly version: Version } | undefined;

  constructor(disk: Disk) {
    this.disk = disk;
  }

  /** The latest first. */
  numbers(): number[] {
    const names = this.disk.list(VERSIONS_FOLDER).map(({ name }) => name);
    const own = names.filter((name) => /^\d{1,9}$/.test(name) && versionFolder(Number(name)).endsWith(`/${name}`));
    return own.map(Number).sort((a, b) => b - a);
  }

  nextNumber(): number {
    return (this.numbers().at(0) ?? 0) + 1;
  }

  /** Throws an InputError if its files are damaged. */
  load(number: number): Version {
    const [instanceFile, planFile] = [this.nameOf(number, "instance"), this.nameOf(number, "plan")];
    const stamp = [number, this.disk.stamp(instanceFile), this.disk.stamp(planFile)].join();
    if (this.cached?.stamp === stamp) return this.cached.version;
    const instance = parseInstance(this.disk.readJson(instanceFile), instanceFile);
    const plan = parsePlan(this.disk.readJson(planFile), planFile);
    requireValidPlan(instance, plan, planFile);
    this.cached = { stamp, version: { number, instance, plan } };
    return this.cached.version;
  }

  /** The latest that is intact, and what is wrong with each later one. */
  current(): { version?: Version; damaged: Map<number, InputError> } {
    const damaged = new Map<number, InputError>();
    for (const number of this.numbers()) {
      try {
        return { version: this.load(number), damaged };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        damaged.set(number, error);
      }
    }
    return { damaged };
  }

  /** A plan is whole without its record, so one that cannot be read is only left out. */
  recordOf(number: number): VersionRecord | undefined {
    try {
      return versionRecordSchema.safeParse(this.disk.readJson(this.nameOf(number, "record"))).data;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  farmOf(number: number): Buffer | undefined {
    return this.disk.read(this.nameOf(number, "farm"));
  }

  add(version: NewVersion): void {
    const { instance, plan, events, farm } = version;
    const record: VersionRecord = {
      formatVersion: FORMAT_VERSION,
      acceptedAt: new Date().toISOString(),
      ...version.record,
      finish: finishOf(version),
      isLate: Boolean(plan.lateness),
    };
    const files = new Map<string, Content>([
      [VERSION_FILES.record, formatJson(record)],
      [VERSION_FILES.instance, formatJson(instance)],
      [VERSION_FILES.plan, formatJson(plan)],
    ]);
    if (events) files.set(VERSION_FILES.events, formatJson({ formatVersion: FORMAT_VERSION, ...events }));
    if (farm) files.set(VERSION_FILES.farm, farm);
    this.disk.writeFolder(versionFolder(this.nextNumber()), files);
  }

  private nameOf(number: number, file: keyof typeof VERSION_FILES): string {
    return `${versionFolder(number)}/${VERSION_FILES[file]}`;
  }
}
