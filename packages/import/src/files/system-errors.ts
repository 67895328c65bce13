import { say } from "@windrow/core/internal";

const REASONS: ReadonlyMap<unknown, () => string> = new Map([
  ["ENOENT", () => say`there is no such file or folder; check the path`],
  ["ENOTDIR", () => say`a part of its path is a file, not a folder; check the path`],
  ["EISDIR", () => say`it is a folder; name a file`],
  ["EACCES", () => say`permission is denied; check the rights of the file and its folder`],
  ["EPERM", () => say`it is not permitted; check the rights, and close any program that has the file open`],
  ["EBUSY", () => say`another program has it open; close that`],
  ["EROFS", () => say`the disk is read-only; choose another place`],
  ["ENOSPC", () => say`the disk is full; free some space or choose another place`],
  ["EDQUOT", () => say`your disk quota is used up; free some space or choose another place`],
  ["EFBIG", () => say`it would be larger than the system allows; choose another place`],
  ["ELOOP", () => say`its links lead in a circle; check the path`],
  ["ENAMETOOLONG", () => say`its name is too long; shorten it`],
]);

/** Why a file could not be read or written, and what to do about it. */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS.get(code)?.() ?? message;
}
