// A season's field files, farm and settings. The disk is the only state, so changes by other programs are seen too.
import { createHash } from "node:crypto";
import { InputError } from "@windrow/core";
import { FORMAT_VERSION, formatJson, parseWith, quote, refuseNewerFormat, say } from "@windrow/core/internal";
import { type Farm, readFarm } from "@windrow/import";
import { decodeText } from "@windrow/import/files";
import type { MemoryFile } from "../common/files.js";
import { attempt, Refusal } from "../common/refusal.js";
import { type Content, Disk } from "./disk.js";
import { editedFarmText, farmText } from "./farm-yaml.js";
import { FARM_FILE, FIELDS_FOLDER, SEASON_FILE, type Settings, settingsSchema, VERSIONS_FOLDER } from "./layout.js";
import { Versions } from "./versions.js";

/** A file's content, or what stands in for it and why. */
export interface Loaded<Value> {
  readonly value: Value;
  readonly damage?: InputError;
}

const NO_SETTINGS: Settings = { formatVersion: FORMAT_VERSION, reading: {} };
/** What macOS, Windows and office programs leave beside the real files. */
const LITTER = /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const LONGEST_NAME = 200;

/** A name that every system can store, and that cannot lead out of its folder. */
function safeName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? "").replace(/[\p{Cc}\p{Cs}<>:"|?*]/gu, "_").replace(/[. ]+$/, "");
  if (name === "" || LITTER.test(name) || Buffer.byteLength(name) > LONGEST_NAME) {
    throw new InputError(say`${quote(given)} cannot be the name of a field file. Rename it.`);
  }
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}

function digest(parts: unknown): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 16);
}

export class SeasonFolder {
  readonly versions: Versions;
  private readonly disk: Disk;
  private changes: Promise<unknown> = Promise.resolve();

  constructor(root: string) {
    this.disk = new Disk(root);
    this.versions = new Versions(this.disk);
  }

  get root(): string {
    return this.disk.root;
  }

  /** A later release's folder would otherwise pass for a damaged one. */
  async refuseNewer(): Promise<void> {
    refuseNewerFormat(await attempt(() => this.disk.readJson(SEASON_FILE)), SEASON_FILE);
  }

  async settings(): Promise<Loaded<Settings>> {
    const read = await attempt(() =>
      this.disk.stamp(SEASON_FILE)
        ? parseWith(settingsSchema, this.disk.readJson(SEASON_FILE), SEASON_FILE)
        : NO_SETTINGS,
    );
    return read instanceof InputError ? { value: NO_SETTINGS, damage: read } : { value: read };
  }

  /** In the place of a damaged file stands the copy in the present version. */
  async farm(): Promise<Loaded<{ farm: Farm; bytes: Buffer } | undefined>> {
    const load = async (bytes: Buffer | undefined): Promise<{ farm: Farm; bytes: Buffer } | undefined> =>
      bytes && { farm: await readFarm({ name: FARM_FILE, bytes }), bytes };
    const read = await attempt(() => load(this.disk.read(FARM_FILE)));
    if (!(read instanceof InputError)) return { value: read };
    const { version } = this.versions.current();
    const copy = await attempt(() => load(version && this.versions.farmOf(version.number)));
    return { value: copy instanceof InputError ? undefined : copy, damage: read };
  }

  fieldNames(): string[] {
    const files = this.disk.list(FIELDS_FOLDER).filter((entry) => entry.isFile() && !LITTER.test(entry.name));
    return files.map(({ name }) => name).sort();
  }

  fieldFiles(): MemoryFile[] {
    return this.fieldNames().map((name) => ({
      name,
      bytes: this.disk.read(`${FIELDS_FOLDER}/${name}`) ?? Buffer.of(),
    }));
  }

  /** Changes with any field file. */
  fieldsStamp(): string {
    return digest(this.fieldNames().map((name) => [name, this.disk.stamp(`${FIELDS_FOLDER}/${name}`)]));
  }

  /** Changes with anything in the folder that the app reads. */
  async revision(): Promise<string> {
    const stamps = await Promise.all([SEASON_FILE, FARM_FILE].map((name) => attempt(() => this.disk.stamp(name))));
    return digest([stamps.map(String), this.fieldsStamp(), this.versions.numbers()]);
  }

  /** Every write goes through here: one at a time, and only for somebody who has seen the folder as it is. */
  change<Result>(seen: string, write: () => Promise<Result>): Promise<Result> {
    const done = this.changes.then(async () => {
      if (seen !== (await this.revision())) {
        throw new Refusal(
          409,
          say`The season was changed elsewhere, so this was not saved. Look at the newer state, and try again.`,
        );
      }
      if (!this.disk.stamp(SEASON_FILE)) await this.saveSettings({});
      return write();
    });
    this.changes = done.catch(() => {});
    return done;
  }

  async saveSettings(changed: Partial<Settings>): Promise<void> {
    const { value, damage } = await this.settings();
    if (damage) this.disk.keepCopy(SEASON_FILE);
    this.write(SEASON_FILE, formatJson({ ...value, ...changed }));
  }

  async saveFarm(farm: Farm): Promise<void> {
    const { value, damage } = await this.farm();
    const edited = value && (await editedFarmText(decodeText(value.bytes), value.farm, farm));
    if (damage || edited === undefined) this.disk.keepCopy(FARM_FILE);
    this.write(FARM_FILE, edited ?? farmText(farm));
  }

  async loadFarm(file: MemoryFile): Promise<void> {
    const farm = await readFarm(file);
    this.disk.keepCopy(FARM_FILE);
    this.write(FARM_FILE, /\.json$/i.test(file.name) ? farmText(farm) : file.bytes);
  }

  /** A file of the same name is a newer list, and takes the old one's place. */
  addFields(files: readonly MemoryFile[]): void {
    const known = new Map(this.fieldNames().map((name) => [name.toLowerCase(), name]));
    const named = new Map<string, Content>();
    for (const { name: given, bytes } of files) {
      const safe = safeName(given);
      if (!known.has(safe.toLowerCase())) known.set(safe.toLowerCase(), safe);
      const name = `${FIELDS_FOLDER}/${known.get(safe.toLowerCase())}`;
      if (named.has(name)) throw new InputError(say`Two of the files are called ${quote(safe)}. Rename one.`);
      named.set(name, bytes);
    }
    for (const name of named.keys()) this.disk.keepCopy(name);
    this.disk.write(named);
  }

  removeFields(name: string): void {
    if (!this.fieldNames().includes(name)) throw new Refusal(404, say`There is no field file ${quote(name)}.`);
    this.disk.remove(`${FIELDS_FOLDER}/${name}`);
  }

  /** The old season becomes a folder among the replaced files, which the app can open like any other. */
  async startAnew(keepsFarm: boolean): Promise<void> {
    const aside = this.disk.placeAside();
    for (const name of [SEASON_FILE, FARM_FILE]) this.disk.keepCopy(name, aside);
    for (const name of [VERSIONS_FOLDER, FIELDS_FOLDER, ...(keepsFarm ? [] : [FARM_FILE])])
      this.disk.remove(name, aside);
    await this.saveSettings({ reading: {} });
  }

  private write(name: string, content: Content): void {
    this.disk.write(new Map([[name, content]]));
  }
}
