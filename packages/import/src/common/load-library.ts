// Libraries that only a few files need, and that are loaded by their paths. A bundler leaves them behind.
import { createRequire } from "node:module";
import { bundledError } from "@windrow/core/internal";

function locate(name: string): string {
  try {
    return createRequire(import.meta.url).resolve(name);
  } catch {
    throw bundledError(`load ${name}, which this file needs`);
  }
}

export function loadLibrary<Library>(name: string): Library {
  const path = locate(name);
  return createRequire(import.meta.url)(path);
}
