// What the page can ask of a season, and do to it.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError, type Plan } from "@windrow/core";
import { DEFAULT_HOURS } from "@windrow/core/calendar";
import { say } from "@windrow/core/internal";
import { type Farm, readFarm } from "@windrow/import";
import { AREA_UNITS, isShapefilePart, MASS_UNITS, YIELD_UNITS } from "@windrow/import/input";
import { RATE_DEFAULTS } from "@windrow/import/internal";
import type { ChoiceName } from "@windrow/planner/internal";
import { WORDS } from "@windrow/report/panels";
import type { MemoryFile } from "../common/files.js";
import { attempt, Refusal } from "../common/refusal.js";
import { FARM_FILE, type Reading } from "../folder/layout.js";
import type { SeasonFolder } from "../folder/season-folder.js";
import type { Version } from "../folder/versions.js";
import type { Solves } from "../http/solves.js";
import type { Language } from "../messages/language.js";
import { blankFarm, type Imported, Importer } from "./fields.js";
import { type Asked, type Change, changeView, numbered, proposeChange, Search } from "./proposals.js";
import type { ChangeView, SearchView, Season } from "./protocol.js";

/** Each open dialogue has one. */
const CHANGES_KEPT = 8;

/** What an instance is made from, beside the field files. */
interface Inputs {
  readonly reading: Reading;
  readonly farm?: Farm;
  readonly bytes?: Buffer;
}

export class Session {
  readonly folder: SeasonFolder;
  search: Search | undefined;
  private readonly solves: Solves;
  private readonly importer: Importer;
  private changes: Change[] = [];

  constructor(folder: SeasonFolder, solves: Solves) {
    this.folder = folder;
    this.solves = solves;
    this.importer = new Importer(folder);
  }

  async view(lang: Language): Promise<Season> {
    const { folder } = this;
    const { versions } = folder;
    // First, so that a change meanwhile makes the view stale, and never the other way round.
    const revision = await folder.revision();
    const [settings, farm] = [await folder.settings(), await folder.farm()];
    const { version, damaged } = versions.current();
    const damages = [...damaged].map(
      ([number, { message }]) =>
        say`Version ${number} is damaged, and is passed over. The older versions are intact. ${message}`,
    );
    if (settings.damage)
      damages.push(
        say`The settings are damaged. Check how the files are read; the next change to that saves them anew. ${settings.damage.message}`,
      );
    if (farm.damage && farm.value)
      damages.push(
        say`The farm file is damaged, so the one of the present version is shown. The next change saves it anew. ${farm.damage.message}`,
      );
    else if (farm.damage)
      damages.push(say`The farm file is damaged. Load another, or fill in the forms. ${farm.damage.message}`);
    return {
      folder: folder.root,
      revision,
      files: folder.fieldNames(),
      reading: settings.value.reading,
      tiles: settings.value.tiles,
      farm: farm.value?.farm ?? blankFarm(),
      hasFarm: farm.value !== undefined,
      versions: versions
        .numbers()
        .map((number) => ({ ...versions.recordOf(number), number, isDamaged: damaged.has(number) })),
      current: version?.number,
      hasSearch: this.search !== undefined,
      damages,
      words: WORDS[lang],
      hours: DEFAULT_HOURS,
      rates: RATE_DEFAULTS,
      units: { areaUnit: AREA_UNITS, yieldUnit: YIELD_UNITS, massUnit: MASS_UNITS },
    };
  }

  async imported(lang: Language, inputs?: Inputs): Promise<Imported> {
    const { farm = blankFarm(), reading } = inputs ?? (await this.inputs());
    return this.importer.run(farm, reading, lang);
  }

  current(): Version {
    const { version } = this.folder.versions.current();
    if (!version) throw new Refusal(409, say`There is no plan yet. Make one under Plan.`);
    return version;
  }

  /** The farm that a version was made with. Without it, the rates are told from the instance. */
  async farmOf({ number }: Version): Promise<Farm> {
    const farm = await attempt(() =>
      readFarm({ name: FARM_FILE, bytes: this.folder.versions.farmOf(number) ?? Buffer.of() }),
    );
    return farm instanceof InputError ? {} : farm;
  }

  /** Layers that were chosen among the earlier files must not keep a new file from being read. */
  async addFields(files: readonly MemoryFile[]): Promise<void> {
    const { folder } = this;
    const known = folder.fieldNames();
    folder.addFields(files);
    const { reading } = (await folder.settings()).value;
    const added = folder.fieldNames().filter((name) => !known.includes(name) && !isShapefilePart(name));
    if (reading.layer === undefined || added.length === 0) return;
    await folder.saveSettings({ reading: { ...reading, layer: [reading.layer, added].flat() } });
  }

  /** What was chosen for a file would otherwise be asked of the next. */
  async removeFields(name: string): Promise<void> {
    const { folder } = this;
    folder.removeFields(name);
    const { reading } = (await folder.settings()).value;
    const layers = [reading.layer ?? []].flat().filter((layer) => layer !== name);
    const rest = { ...reading, layer: layers.length > 0 ? layers : undefined };
    await folder.saveSettings({ reading: folder.fieldNames().length > 0 ? rest : {} });
  }

  async loadExample(packageFolder: string): Promise<void> {
    const [fields, farm] = await Promise.all(
      ["fields.geojson", FARM_FILE].map(async (name) => ({
        name,
        bytes: await readFile(join(packageFolder, "examples", "farm", name)),
      })),
    );
    this.folder.addFields([fields]);
    await this.folder.loadFarm(farm);
  }

  async startAnew(keepsFarm: boolean): Promise<void> {
    await this.discardSearch();
    this.changes = [];
    await this.folder.startAnew(keepsFarm);
  }

  async discardSearch(): Promise<void> {
    await this.search?.stop();
    this.search = undefined;
  }

  async startSearch(timeLimit: number, strategy: Plan["strategy"], lang: Language): Promise<void> {
    const inputs = await this.inputs();
    const basis = this.basisOf(inputs);
    const { instance } = await this.imported(lang, inputs);
    if (!instance) throw new InputError(say`The fields or the farm are not complete yet. See the first two steps.`);
    await this.discardSearch();
    this.search = new Search({ instance, farm: inputs.bytes, basis, timeLimit, strategy }, this.solves);
  }

  async searchView(search: Search, lang: Language): Promise<SearchView> {
    return search.view(this.basisOf(await this.inputs()), lang);
  }

  async acceptSearch(id: string): Promise<void> {
    const {
      search,
      folder: { versions },
    } = this;
    if (search?.id !== id || !search.plan || search.start.basis !== this.basisOf(await this.inputs())) {
      throw new Refusal(409, say`The season has changed since this plan was made. Plan again.`);
    }
    const { instance, farm } = search.start;
    versions.add({
      instance: numbered(instance, versions.nextNumber()),
      plan: search.plan,
      farm,
      record: { kind: "plan" },
    });
    this.search = undefined;
  }

  async proposeChange(from: number, asked: Asked, lang: Language, closed: AbortSignal): Promise<ChangeView> {
    const version = this.current();
    if (version.number !== from) throw this.outdatedChange();
    const number = this.folder.versions.nextNumber();
    const change = await this.solves.run(closed, (signal) => proposeChange(version, number, asked, signal));
    if (!closed.aborted) this.changes = [change, ...this.changes].slice(0, CHANGES_KEPT);
    return changeView(change, lang);
  }

  acceptChange(id: string, choice: ChoiceName, note: string): void {
    const { versions } = this.folder;
    const change = this.changes.find((one) => one.id === id);
    if (change?.number !== versions.nextNumber()) throw this.outdatedChange();
    const { from, instance, events, choices } = change;
    versions.add({
      instance,
      plan: choices[choice].plan,
      events,
      farm: versions.farmOf(from),
      record: { kind: "change", from, choice, note },
    });
    this.changes = [];
  }

  /** As a copy, so that the later versions can be restored in turn. */
  restore(from: number): void {
    const { versions } = this.folder;
    versions.add({ ...versions.load(from), farm: versions.farmOf(from), record: { kind: "restore", from } });
  }

  private outdatedChange(): Refusal {
    return new Refusal(409, say`The plan has changed since. Close this, and enter the change again.`);
  }

  private async inputs(): Promise<Inputs> {
    const [settings, farm] = [await this.folder.settings(), await this.folder.farm()];
    return { reading: settings.value.reading, ...farm.value };
  }

  private basisOf({ reading, farm }: Inputs): string {
    return JSON.stringify([this.folder.fieldsStamp(), reading, farm, this.folder.versions.nextNumber()]);
  }
}
