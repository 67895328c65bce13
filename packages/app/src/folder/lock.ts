// One server to a folder. A lock that waits to go stale would delay the start after a crash, so this one asks whether
// its holder is alive. All is in the name of an empty file, which a full disk still has room for.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { connect } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "@windrow/core";
import { printable } from "@windrow/core/internal";
import { reasonOf } from "@windrow/import/files";

const LOCK = /^\.lock-([\da-f]+)-(\d+)-(\d+)-(\d{1,5})$/;
/** A server on another computer, over a shared drive, can show that it is alive only by touching its file. */
const [TOUCH_MS, STALE_MS] = [10_000, 60_000];

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The system accepts the connection however busy the server is. After a restart, the pid alone may be another's. */
async function isListening(host: string, port: number): Promise<boolean> {
  if (port > 65_535) return false;
  const socket = connect(port, host);
  const isOpen = await once(socket, "connect").then(Boolean, () => false);
  socket.destroy();
  return isOpen;
}

/**
 * Returns the way to unlock. Each server leaves its own file before it looks for others, so two that start together may
 * both be refused, but never both run.
 */
export async function lockFolder(root: string, host: string, port: number): Promise<() => void> {
  const computer = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
  // A copy of the folder has the lock too, but another inode.
  const inode = String(statSync(root, { bigint: true }).ino);
  const own = `.lock-${computer}-${inode}-${process.pid}-${port}`;
  const remove = (name: string): void => rmSync(join(root, name), { force: true });
  try {
    writeFileSync(join(root, own), "");
  } catch (error) {
    throw new InputError(`cannot be written: ${reasonOf(error)}`, printable(root));
  }

  const conflictWith = async (name: string): Promise<string | undefined> => {
    const [, itsComputer, itsInode, pid, itsPort] = LOCK.exec(name) ?? [];
    if (itsComputer !== computer) {
      const age = Date.now() - (statSync(join(root, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
      return age < STALE_MS ? "is open in Windrow on another computer; end that, and wait a minute" : undefined;
    }
    const isAlive =
      itsInode === inode &&
      Number(itsPort) !== port &&
      isRunning(Number(pid)) &&
      (await isListening(host, Number(itsPort)));
    return isAlive
      ? `is open in another Windrow already (process ${pid}, port ${itsPort}); use that, or end it`
      : undefined;
  };
  for (const name of readdirSync(root).filter((other) => other !== own && LOCK.test(other))) {
    const conflict = await conflictWith(name);
    remove(conflict ? own : name);
    if (conflict) throw new InputError(conflict, printable(root));
  }
  const timer = setInterval(() => utimes(join(root, own), new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    remove(own);
  };
}
