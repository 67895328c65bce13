// The folder's field files and farm, imported as far as they can be.
import { InputError, type Instance } from "@windrow/core";
import { askFor, FORMAT_VERSION, say } from "@windrow/core/internal";
import type { Farm, FieldList, FieldRecord } from "@windrow/import";
import { openInput } from "@windrow/import/input";
import {
  buildInstance,
  eventsOf,
  readFieldsOfFarm,
  readNewFields,
  type Survey,
  silosOf,
  surveyOf,
} from "@windrow/import/internal";
import { nameOf, placesMap } from "@windrow/report/panels";
import type { MemoryFile } from "../common/files.js";
import { problemsOf } from "../common/problems.js";
import { attempt } from "../common/refusal.js";
import { FARM_FILE, type Reading } from "../folder/layout.js";
import type { SeasonFolder } from "../folder/season-folder.js";
import type { Language } from "../messages/language.js";
import type { FieldRow, FieldsView, NewFieldsView } from "./protocol.js";

interface Read {
  readonly source: string;
  readonly survey?: Survey;
  readonly list: FieldList | InputError;
}

const NO_FIELDS: FieldList = { fields: [], notes: [], warnings: [] };

/** What the forms show until a farm is saved. */
export function blankFarm(): Farm {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  // Swedish writes dates as ISO 8601 does.
  const startDate = new Date().toLocaleDateString("sv-SE");
  return { formatVersion: FORMAT_VERSION, fleet: { harvester: 1, transport: 4 }, calendar: { startDate, timeZone } };
}

async function readFiles(files: readonly MemoryFile[], reading: Reading, farm: Farm): Promise<Read> {
  if (files.length === 0) return { source: "", list: NO_FIELDS };
  const input = await attempt(() => openInput(files, new Set(), reading.encoding));
  if (input instanceof InputError) return { source: "", list: input };
  const survey = await surveyOf(input, { ...reading, columns: { ...farm.columns, ...reading.columns } }, farm.depot);
  return { source: input.source, survey, list: await attempt(() => readFieldsOfFarm(input, { ...reading, farm })) };
}

function rowsOf(records: readonly FieldRecord[], farm: Farm, instance: Instance | undefined): FieldRow[] {
  const terms = new Map(farm.customers?.map((customer) => [customer.name, customer]));
  const silos = new Map(instance?.silos?.map((silo) => [silo.id, nameOf(silo)]));
  return records.map((record, index) => {
    const field = instance?.fields[index];
    const { id, name, areaHa } = record;
    const customer = field?.customer ?? record.customer;
    const own = terms.get(customer ?? "");
    const tonnes = field?.tonnes ?? record.tonnes;
    const silo = silos.get(field?.silo ?? "") ?? record.silo;
    const assumed: FieldRow["assumed"] = [
      ...(tonnes !== undefined && (record.tonnes ?? record.yield) === undefined ? (["tonnes"] as const) : []),
      ...(silo !== undefined && (record.silo ?? own?.silo) === undefined ? (["silo"] as const) : []),
    ];
    return {
      id,
      name,
      customer,
      areaHa,
      tonnes,
      silo,
      earliest: record.earliest ?? own?.earliest,
      due: record.due ?? own?.due,
      assumed,
    };
  });
}

export interface Imported {
  readonly view: FieldsView;
  /** Undefined until there are fields, and no problems. */
  readonly instance?: Instance;
}

export class Importer {
  private readonly folder: SeasonFolder;
  /** Most changes to the farm leave the reading of the files as it is, which may have taken seconds. */
  private cached: { readonly key: string; readonly read: Read } | undefined;

  constructor(folder: SeasonFolder) {
    this.folder = folder;
  }

  async run(farm: Farm, reading: Reading, lang: Language): Promise<Imported> {
    const { source, survey, list } = await this.read(farm, reading, lang);
    const read = list instanceof InputError ? NO_FIELDS : list;
    // Also without fields, since it finds the farm's mistakes.
    const built = await attempt(() => {
      if (farm.calendar?.startDate) return buildInstance(read, source, { ...reading, farm }, new Set(), FARM_FILE);
      throw askFor(["farm.calendar.startDate"], say`The first day of the harvest is missing.`);
    });
    const result = built instanceof InputError || read.fields.length === 0 ? undefined : built;
    const instance = result?.instance;
    const silos = instance?.silos ?? silosOf(farm);
    const problems = [list, built].flatMap((outcome) => (outcome instanceof InputError ? problemsOf(outcome) : []));
    // A place that is far off would shrink the fields to a dot, and the map is needed to put it right.
    const sites = problems.some(({ inputs }) => inputs.includes("maxDistance")) ? {} : { depot: farm.depot, silos };
    const view = {
      survey,
      problems,
      notes: (result ?? read).notes,
      warnings: (result ?? read).warnings,
      fields: rowsOf(read.fields, farm, instance),
      map: placesMap({ fields: instance?.fields ?? read.fields, ...sites }, lang),
      isReady: instance !== undefined,
    };
    return { view, instance };
  }

  private async read(farm: Farm, reading: Reading, lang: Language): Promise<Read> {
    const key = JSON.stringify([
      this.folder.fieldsStamp(),
      reading,
      lang,
      farm.columns,
      farm.depot,
      farm.calendar?.startDate,
    ]);
    if (this.cached?.key === key) return this.cached.read;
    const read = await readFiles(this.folder.fieldFiles(), reading, farm);
    this.cached = { key, read };
    return read;
  }
}

export interface NewCustomer {
  readonly files: readonly MemoryFile[];
  readonly reading: Reading;
  readonly customer: NonNullable<Farm["customers"]>[number];
  readonly silo?: NonNullable<Farm["silos"]>[number];
}

/** `farm` gives the rates, and is the one that the instance was made with. */
export async function newFieldsView(
  { files, reading, customer, silo }: NewCustomer,
  instance: Instance,
  farm: Farm,
): Promise<NewFieldsView> {
  const { name, phone } = customer;
  const others = farm.customers?.filter((other) => other.name !== name) ?? [];
  const options = {
    ...reading,
    farm: { ...farm, columns: undefined, customers: [...others, customer] },
    customer: { name, phone },
    silos: silo && [silo],
  };
  let survey: Survey | undefined;
  const result = await attempt(async () => {
    const input = await openInput(files, new Set(), reading.encoding);
    survey = await surveyOf(input, reading, instance.depot);
    return eventsOf(await readNewFields(input, instance, options), input.source, instance, options);
  });
  if (result instanceof InputError) return { survey, problems: problemsOf(result), notes: [], warnings: [] };
  return { survey, problems: [], ...result };
}
