// Talking to the server.
import { text } from "../words/text.js";
import { lang, token } from "./address.js";
import type { Problem, SentFile } from "./protocol.js";

/** The server has refused, or is not there. */
export class Failure extends Error {
  readonly status: number;
  readonly problems: readonly Problem[];

  constructor(status: number, problems: readonly Problem[]) {
    super(problems.map(({ message }) => message).join(" "));
    this.status = status;
    this.problems = problems;
  }
}

function failureSaying(status: number, message: string): Failure {
  return new Failure(status, [{ message, inputs: [] }]);
}

/** Anything else that goes wrong with a request is a lost connection. */
export function asFailure(error: unknown): Failure {
  return error instanceof Failure ? error : failureSaying(0, text().serverGone);
}

export async function post(path: string, body: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/season/${path}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${token}`, "Accept-Language": lang.peek(), "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal,
  });
  if (response.ok) return response;
  if (response.status === 401) throw failureSaying(401, text().serverRestarted);
  throw new Failure(response.status, (await response.json()).problems);
}

export async function ask<Answer>(path: string, body: object = {}, signal?: AbortSignal): Promise<Answer> {
  return (await post(path, body, signal)).json();
}

/** Reads server-sent events. The browser's EventSource could not send the token. */
export async function watch<View>(path: string, show: (view: View) => void, signal: AbortSignal): Promise<void> {
  const reader = (await post(path, {}, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const events = (rest + chunk.value).split("\n\n");
    rest = events.pop() ?? "";
    for (const event of events) {
      const data = JSON.parse(event.slice(event.indexOf("data:") + "data:".length));
      if (event.startsWith("event: error")) throw new Failure(400, data.problems);
      show(data);
      if (event.startsWith("event: result")) return;
    }
  }
  throw asFailure(undefined);
}

export function sendable(file: File): Promise<SentFile> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).split("base64,")[1] ?? "" });
    reader.onerror = () => reject(failureSaying(400, text().unreadable(file.name)));
    reader.readAsDataURL(file);
  });
}
