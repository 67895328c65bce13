// The API's description, in OpenAPI 3.1, whose schemas are JSON Schema 2020-12.
import { z } from "zod";
import { SERVER_LIMITS } from "../common/limits.js";
import { EVENT_STREAM, MEDIA_TYPES } from "../http/exchange.js";
import { OPERATIONS, type Operation } from "./operations.js";
import { NAMED_SCHEMAS } from "./schemas.js";

const REFUSALS = {
  400: "Bad input",
  401: "The token is missing or wrong",
  403: "The Host or the Origin is another site's",
  413: `The body is larger than ${SERVER_LIMITS.bodyMegabytes} MB`,
} as const;
const EVENTS =
  "`progress` events, and then a `result` with the answer or an `error` with the problems. Each holds JSON.";

function pathOf(name: string): string {
  return `#/components/schemas/${name}`;
}

function json(name: string): object {
  return { "application/json": { schema: { $ref: pathOf(name) } } };
}

export function openApiDocument(version: string): object {
  const registry = z.registry<{ id: string }>();
  const register = (schema: z.ZodType, id: string): string => {
    if (!registry.has(schema)) registry.add(schema, { id });
    return registry.get(schema)?.id ?? id;
  };
  for (const [id, schema] of Object.entries(NAMED_SCHEMAS)) register(schema, id);

  const describe = (name: string, { summary, request, answer, isSearch }: Operation): object => {
    const title = name[0].toUpperCase() + name.slice(1);
    const files = Object.fromEntries(Object.values(MEDIA_TYPES).map((type) => [type, {}]));
    const content = {
      ...(answer ? json(register(answer, `${title}Answer`)) : files),
      ...(isSearch && { [EVENT_STREAM]: { schema: { type: "string", description: EVENTS } } }),
    };
    const refusals = { ...REFUSALS, ...(isSearch && { 429: `${SERVER_LIMITS.solvesAtOnce} searches are running` }) };
    const failures = Object.entries(refusals).map(([status, description]) => [
      status,
      { description, content: json("Problems") },
    ]);
    return {
      operationId: name,
      summary,
      requestBody: { required: true, content: json(register(request, `${title}Request`)) },
      responses: { 200: { description: "Done", content }, ...Object.fromEntries(failures) },
    };
  };
  const paths = Object.entries(OPERATIONS).map(([name, operation]) => [
    `/api/${name}`,
    { post: describe(name, operation) },
  ]);
  const { schemas } = z.toJSONSchema(registry, { io: "input", uri: pathOf });
  // An $id would make each reference count from its own schema.
  const components = Object.entries(schemas).map(([name, { $schema: _dialect, $id: _id, ...schema }]) => [
    name,
    schema,
  ]);
  return {
    openapi: "3.1.0",
    info: {
      title: "Windrow",
      version,
      description: "Plans forage harvests.",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: "/" }],
    security: [{ token: [] }],
    paths: Object.fromEntries(paths),
    components: {
      schemas: Object.fromEntries(components),
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}
