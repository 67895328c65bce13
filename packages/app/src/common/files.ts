// Files as they travel in JSON.
import { z } from "zod";
import { SERVER_LIMITS } from "./limits.js";

export interface MemoryFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const fileSchema = z
  .strictObject({
    name: z.string().min(1).max(255).describe("Its ending helps to tell the format. It is never used as a path."),
    text: z.string().optional(),
    // A pattern with groups would overflow the stack on a large file.
    base64: z
      .string()
      .refine((text) => !/[^\w+/=\s-]/.test(text), { error: "must be Base64" })
      .optional(),
  })
  .refine(({ text, base64 }) => (text === undefined) !== (base64 === undefined), {
    error: 'needs either "text" or "base64"',
  });

export const filesSchema = z.array(fileSchema).min(1).max(SERVER_LIMITS.files);

export type SentFile = z.infer<typeof fileSchema>;

export function inMemory({ name, text, base64 = "" }: SentFile): MemoryFile {
  return { name, bytes: text === undefined ? Buffer.from(base64, "base64") : Buffer.from(text) };
}
