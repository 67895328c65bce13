// Areas, yields and masses in hectares and fresh tonnes. Their unit may stand in the cell, its number format, a column
// of units, a flag, the heading or the table's title, and is taken from the first of these that has one.

import type { Place } from "@windrow/core";
import { askFor, quote, say, term } from "@windrow/core/internal";
import type { Row } from "../common/layer.js";
import { wordsOf } from "../common/vocabulary.js";
import type { CellReader } from "./cells.js";
import { sampleOf } from "./columns.js";
import { hintsAtUnit, suits, unitInCaption } from "./headings/captions.js";
import { DRY_MATTER_RANGE, HECTARES, isVague, readUnit, TONNES, type Unit } from "./headings/units.js";
import { AMOUNT_ROLES, type AmountRole, rankOf } from "./headings/words.js";
import { unitFlagOf, unitOfFlag } from "./unit-flags.js";

const UNIT_HEADING = /^(.*?)[ns]?(units?|uom|einheit|eenheid|enhed|unite|basis|bezug|^me$|^einh$)(?:de|of)?(.*)$/;
const METRIC_AREAS: readonly Unit["area"][] = ["ha", "m2", "a", "km2"];

export class AmountReader {
  /** The columns that give the units of each role's cells. */
  readonly unitColumns: ReadonlyMap<AmountRole, number[]>;
  /** For each role, the units that its cells had, by their names in messages. */
  readonly used: Record<AmountRole, Map<string, string>> = { area: new Map(), yield: new Map(), tonnes: new Map() };
  private readonly cells: CellReader;
  private readonly isAmerican: boolean;
  /** Among several layers, a flag answers for those that state no unit. */
  private readonly flagYields: boolean;
  private readonly bareRows: Record<AmountRole, Row[]> = { area: [], yield: [], tonnes: [] };
  private readonly columnUnits = new Map<AmountRole, Unit>();

  /** `place` is where the fields lie, since a ton is not the same everywhere. */
  constructor(cells: CellReader, place: Place | undefined, isOneOfSeveral: boolean) {
    const { lat = 0, lon = 0 } = place ?? {};
    this.cells = cells;
    this.isAmerican = lat > 24 && lon > -170 && lon < -50;
    this.flagYields = isOneOfSeveral;
    const taken = new Set(Object.values(cells.columns).map((column) => column?.index));
    const owners = cells.layer.headings.map((_, index) => (taken.has(index) ? undefined : this.ownerOf(index)));
    const indicesOf = (role: AmountRole): number[] => [...owners.keys()].filter((index) => owners[index] === role);
    this.unitColumns = new Map(AMOUNT_ROLES.map((role) => [role, indicesOf(role)]));
  }

  amount(row: Row, role: AmountRole): number | undefined {
    const { cells } = this;
    const figure = cells.figure(row, role);
    const stated = figure && this.statedUnit(row, role, figure.unit);
    if (!figure || !stated) return undefined;
    const { area, mass } = this.completed(row, role, stated);
    const isStated = (stated.area ?? stated.mass) !== undefined;
    if (!isStated) this.bareRows[role].push(row);
    const dry = this.freshFactor(row, role, stated);
    const hectares = area ? HECTARES[area] : 1;
    const unit = [mass?.replace(/^ton(ne)?$/, "t"), area].filter(Boolean).join("/");
    const name = unit.split("/").map(term).join("/");
    this.used[role].set(stated.basis === "dry" ? say`${name} of dry matter` : name, unit);
    if (area && !METRIC_AREAS.includes(area) && area !== "acre") {
      cells.warn(say`A ${term(area)} is taken as ${hectares} ha; if yours is another, give the areas in hectares.`);
    }
    return cells.scaled(row, role, figure.value, mass ? (dry * TONNES[mass]) / hectares : hectares);
  }

  /** After all rows are read. Among figures in acres, one without a unit may be in acres too. */
  reportBareFigures(): void {
    // Square metres and kilograms are told by their size.
    const isMixed = (role: AmountRole): boolean =>
      [...this.used[role].values()].filter((unit) => !/^(m2|kg)/.test(unit)).length > 1;
    for (const role of AMOUNT_ROLES.filter(isMixed)) {
      const complaint = say`has no unit, unlike others there; add it, or give ${unitFlagOf(role).flag}`;
      for (const row of this.bareRows[role]) this.cells.reportCell(row, role, complaint, unitFlagOf(role).option);
    }
  }

  /** The hectares that a row states beside its boundary, in each unit that may be meant. Nothing is reported. */
  statedAreas(value: number, unit: string): number[] {
    const { area } = readUnit(unit) ?? this.cells.columns.area?.unit ?? {};
    return (area ? [area] : this.isAmerican ? (["ha", "m2", "acre"] as const) : (["ha", "m2"] as const)).map(
      (name) => value * HECTARES[name],
    );
  }

  /** The role whose units a column gives, by its heading, its neighbour and its cells. */
  private ownerOf(index: number): AmountRole | undefined {
    const { layer, rows, columns } = this.cells;
    const heading = UNIT_HEADING.exec(wordsOf(layer.headings[index]).join(""));
    const [left, right] = [index - 1, index + 1].map((at) => AMOUNT_ROLES.find((role) => columns[role]?.index === at));
    if (!heading && !left) return undefined;
    const texts = sampleOf(rows, index).map(({ cells }) => String(cells[index]));
    const countFor = (role: AmountRole): number =>
      texts.map((text) => readUnit(text)).filter((unit) => unit && suits(role, unit)).length;
    if (!heading) {
      // Under a heading of their own, "dry" and "wet" may be said of the ground, and "A" of anything.
      const isPlain = (text: string): boolean =>
        layer.headings[index] === "" || (text.length > 1 && !readUnit(text)?.basis) || text.includes("/");
      return left && countFor(left) === texts.length && texts.every(isPlain) ? left : undefined;
    }
    const subject = heading[1] + heading[3];
    const named = AMOUNT_ROLES.find((role) => rankOf(subject, role) !== undefined);
    const fitting = [left, "area", "tonnes", "yield"] as const;
    // A "unit" may be a part of the farm, so unknown ones count only beside figures that have none.
    const lacksUnit = (role?: AmountRole): boolean =>
      !(role && (columns[role]?.unit?.area ?? columns[role]?.unit?.mass));
    const neighbour =
      subject === "" && texts.length > 0 ? [left, right].find((role) => role && lacksUnit(role)) : undefined;
    return named ?? fitting.find((role) => role && columns[role] && countFor(role) > 0) ?? neighbour;
  }

  private columnUnit(role: AmountRole): Unit {
    const { columns, options, layer } = this.cells;
    const { unit: own = {}, unknown = [], heading = "" } = columns[role] ?? {};
    const given = unitOfFlag(role, options);
    const isStated = (own.area ?? own.mass) !== undefined && unknown.length === 0;
    if (given && !(this.flagYields && isStated && !this.isInDoubt(own))) return { ...own, ...given };
    for (const caption of layer.captions ?? []) {
      const unit = isStated ? undefined : unitInCaption(caption, role);
      if (unit) {
        this.cells.warn(say`The unit of ${quote(heading)} is taken from the line ${quote(caption)}.`);
        return { ...unit, ...own };
      }
      if (!hintsAtUnit(caption, role, own)) continue;
      this.cells.warn(
        say`The line ${quote(caption)} is not applied to ${quote(heading)}; if it should be, put the unit in that heading.`,
      );
    }
    return own;
  }

  private isInDoubt({ mass, area }: Unit): boolean {
    return isVague(mass) && area !== "ha" && (this.isAmerican || area !== undefined);
  }

  /** All that is said of a cell's unit, or undefined if some of it is not understood. */
  private statedUnit(row: Row, role: AmountRole, written: string): Unit | undefined {
    const { cells } = this;
    let unit = this.columnUnits.get(role) ?? this.columnUnit(role);
    this.columnUnits.set(role, unit);
    const { flag, option, choices } = unitFlagOf(role);
    const beside = (this.unitColumns.get(role) ?? []).map((index) => row.cells[index]?.toString() ?? "");
    for (const text of [...beside, written].filter(Boolean)) {
      const own = readUnit(text, text === written);
      // "450 t" under a yield may be the whole crop.
      const isWhole = role === "yield" && own?.mass && !(own.area ?? unit.area);
      if (own && !isWhole && (suits(role, own) || role === "yield")) unit = { ...unit, ...own };
      else if (text === written || !cells.options[option]) {
        const units = choices.map((choice) => term(choice.replace("-", " "))).join(", ");
        const remedy = say`write it in ${units}${text === written ? "" : say`, or give ${flag}`}`;
        return cells.reportCell(
          row,
          role,
          say`has the unit ${quote(text)}, which is not understood for the ${term(role)}; ${remedy}`,
          text === written ? undefined : option,
        );
      }
    }
    return unit;
  }

  /** The unit with what it leaves unsaid, which depends on the row's area and on where the fields lie. */
  private completed(row: Row, role: AmountRole, stated: Unit): Unit {
    const { cells, isAmerican } = this;
    const heading = quote(cells.columns[role]?.heading ?? role);
    const { flag, option, choices } = unitFlagOf(role);
    const remedy = `${flag} ${choices.join("|")}`;
    const ask = (doubt: string): never => {
      throw askFor([option], say`the column ${heading} ${doubt}; give ${remedy}`, cells.layer.source);
    };
    const assume = (unit: Unit, words: string): Unit => {
      cells.warn(say`${heading} is read as ${words}; if not so, give ${remedy}.`);
      return unit;
    };
    if (role === "area") {
      if (stated.area === "a" && isAmerican && !cells.options.areaUnit) ask(say`may be in acres or in ares`);
      return stated.area ? stated : isAmerican ? assume({ area: "ha" }, say`hectares, not acres`) : { area: "ha" };
    }

    const sized = cells.figure(row, "area", true);
    const ofRow = (sized && this.statedUnit(row, "area", sized.unit))?.area;
    const isMetric = ofRow === undefined || METRIC_AREAS.includes(ofRow);
    const { mass } = stated;
    if (role === "tonnes") {
      if (!isAmerican || (mass && !isVague(mass))) return { mass: mass ?? "t" };
      if (mass === "ton")
        return ofRow && isMetric ? ask(say`may be in short tons or in tonnes`) : { mass: "short ton" };
      return isMetric ? { mass: "t" } : assume({ mass: "short ton" }, say`short tons`);
    }
    const area = stated.area === "a" && isAmerican ? "acre" : (stated.area ?? (isMetric ? "ha" : ofRow));
    if (area === "a") ask(say`may be per acre, per are or per year`);
    if (area === "acre" && isAmerican && (mass === undefined || isVague(mass))) {
      const short = { mass: "short ton", area } as const;
      return mass === "ton" ? short : assume(short, say`short tons per acre`);
    }
    if (area === "acre" && mass === "ton") ask(say`may be in short tons or in tonnes per acre`);
    if (mass === undefined && area !== "ha")
      ask(stated.area ? say`names no mass` : say`names no unit, and may be per ${term(area)} or per hectare`);
    const unit = { mass: mass ?? "t", area };
    return isAmerican && !stated.area && !ofRow ? assume(unit, say`t/ha, not tons per acre`) : unit;
  }

  /** The share of dry matter in percent, if the row or a flag gives it. */
  private dryMatterOf(row: Row): number | undefined {
    const { cells } = this;
    for (const role of ["dryMatter", "moisture"] as const) {
      const figure = cells.figure(row, role);
      if (!figure) continue;
      // A spreadsheet keeps 33% as 0.33.
      const percent = figure.value < 1 ? 100 * figure.value : figure.value;
      const dry = role === "moisture" ? 100 - percent : percent;
      const isShare = /^(%.{0,4})?$/.test(figure.unit) && dry >= DRY_MATTER_RANGE[0] && dry <= DRY_MATTER_RANGE[1];
      cells.read.add(role);
      if (isShare) return dry;
      cells.reportCell(
        row,
        role,
        say`is no percentage of a standing crop; write such as ${role === "moisture" ? 67 : 33}`,
      );
    }
    return undefined;
  }

  /** From the stated basis to fresh crop. */
  private freshFactor(row: Row, role: AmountRole, { basis, dryMatter: stated }: Unit): number {
    const { cells } = this;
    if (basis !== "dry" && stated === undefined) return 1;
    const actual = this.dryMatterOf(row) ?? cells.options.dryMatter ?? stated;
    if (actual !== undefined) return (basis === "dry" ? 100 : (stated ?? actual)) / actual;
    const remedy = say`give its percentage in a column such as DM %, or with --dry-matter 33`;
    if (cells.columns.dryMatter ?? cells.columns.moisture) {
      if (!cells.isFaulty(row)) cells.reportCell(row, role, say`is dry matter; ${remedy}`, "dryMatter");
      return 1;
    }
    const heading = quote(cells.columns[role]?.heading ?? role);
    throw askFor(
      ["dryMatter", "columns.dryMatter"],
      say`the column ${heading} holds dry matter, but fresh crop is hauled; ${remedy}`,
      cells.layer.source,
    );
  }
}
