// The only code that reads and writes the season's files. Names count from the folder, and have slashes.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";
import { decodeText, parseJson, reasonOf } from "@windrow/import/files";
import { Refusal } from "../common/refusal.js";
import { REPLACED_FOLDER } from "./layout.js";

export type Content = string | Uint8Array;

/** All is written here first, and then renamed. A crash leaves its half-written files nowhere else. */
const STAGING = ".writing";

/** Makes a rename outlast a power cut. */
function flushFolder(path: string): void {
  try {
    const handle = fs.openSync(path, "r");
    try {
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

export class Disk {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  /** Changes whenever the file does; undefined if there is none. */
  stamp(name: string): string | undefined {
    const stats = this.reading(name, (path) => fs.statSync(path));
    return stats && `${stats.ino}-${stats.size}-${stats.mtimeMs}`;
  }

  read(name: string): Buffer | undefined {
    return this.reading(name, (path) => fs.readFileSync(path));
  }

  readJson(name: string): unknown {
    const bytes = this.read(name);
    if (!bytes) throw new InputError(say`is missing`, name);
    return parseJson(decodeText(bytes), name);
  }

  list(name: string): fs.Dirent[] {
    return this.reading(name, (path) => fs.readdirSync(path, { withFileTypes: true })) ?? [];
  }

  /** Each file is written whole or not at all, and none is in place before all are on the disk. */
  write(files: ReadonlyMap<string, Content>): void {
    this.writing([...files.keys()].join(", "), (staging) => {
      const moves = [...files].map(([name, content], index) => {
        fs.writeFileSync(join(staging, String(index)), content, { flush: true });
        return { from: join(staging, String(index)), name };
      });
      for (const { from, name } of moves) this.move(from, name);
    });
  }

  /** The folder appears with all of its files, or not at all. */
  writeFolder(name: string, files: ReadonlyMap<string, Content>): void {
    this.writing(name, (staging) => {
      for (const [file, content] of files) fs.writeFileSync(join(staging, file), content, { flush: true });
      flushFolder(staging);
      this.move(staging, name);
    });
  }

  /** Puts a copy among the replaced files, if there is such a file. */
  keepCopy(name: string, aside: string = this.placeAside()): void {
    const bytes = this.read(name);
    if (bytes) this.write(new Map([[`${aside}/${name}`, bytes]]));
  }

  /** Moves a file or a folder among the replaced ones, if there is one. */
  remove(name: string, aside: string = this.placeAside()): void {
    if (this.stamp(name)) this.writing(name, () => this.move(this.pathOf(name), `${aside}/${name}`));
  }

  /** A new folder for what is replaced now. */
  placeAside(): string {
    for (let time = Date.now(); ; time++) {
      const free = `${REPLACED_FOLDER}/${new Date(time).toISOString().replaceAll(":", "-")}`;
      if (!this.stamp(free)) return free;
    }
  }

  /** A link could lead out of the folder. */
  private pathOf(name: string): string {
    let path = this.root;
    for (const part of name.split("/")) {
      path = join(path, part);
      if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new InputError(say`is a link, which the app does not follow; put a copy in its place`, printable(name));
      }
    }
    return path;
  }

  private move(from: string, name: string): void {
    const path = this.pathOf(name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.renameSync(from, path);
    flushFolder(dirname(path));
    flushFolder(this.root);
  }

  private reading<Result>(name: string, read: (path: string) => Result): Result | undefined {
    try {
      return read(this.pathOf(name));
    } catch (error) {
      if (error instanceof InputError) throw error;
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw new InputError(say`cannot be read: ${reasonOf(error)}`, printable(name));
    }
  }

  private writing(name: string, write: (staging: string) => void): void {
    const staging = join(this.root, STAGING);
    try {
      try {
        fs.rmSync(staging, { recursive: true, force: true });
        fs.mkdirSync(staging);
        write(staging);
      } finally {
        fs.rmSync(staging, { recursive: true, force: true });
      }
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new Refusal(
        507,
        say`${printable(name)} was not saved: ${reasonOf(error)}. What was saved before is intact.`,
      );
    }
  }
}
