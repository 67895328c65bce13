// Reads the public functions, classes and engines, with their comments, from the source. TypeScript 7 has no compiler
// interface for this, so names are followed through imports and exports here.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "oxc-parser";
import { root } from "./run.js";

/** The package behind each entry point. `windrow` comes after `windrow/core`, all of which it exports again. */
const ENTRY_POINTS = {
  "windrow/core": "core",
  windrow: "cli",
  "windrow/heuristics": "heuristics",
  "windrow/milp": "milp",
};

const modules = new Map();

function moduleAt(file) {
  if (!modules.has(file)) {
    const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    const { program, comments, errors } = parseSync(file, text);
    if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
    modules.set(file, { file, text, comments, statements: program.body });
  }
  return modules.get(file);
}

/** Undefined for a library. */
function imported(module, { value: path }) {
  const [, workspace, entry = "index"] = /^@windrow\/(\w+)(?:\/(\w+))?$/.exec(path) ?? [];
  if (workspace) return moduleAt(join(root, "packages", workspace, "src", `${entry}.ts`));
  return path.startsWith(".") ? moduleAt(join(dirname(module.file), path.replace(/\.js$/, ".ts"))) : undefined;
}

function declaredBy(statement) {
  const node = statement.declaration ?? statement;
  return node.declarations?.[0] ?? node;
}

function exportsOf(module) {
  return module.statements.flatMap((statement) => {
    if (statement.type === "ExportAllDeclaration") return exportsOf(imported(module, statement.source));
    if (statement.type !== "ExportNamedDeclaration") return [];
    return statement.declaration
      ? [declaredBy(statement).id.name]
      : statement.specifiers.map(({ exported }) => exported.name);
  });
}

/** The declaration that a name stands for in a module; of overloads, the first. */
function lookUp(module, name) {
  for (const statement of module?.statements ?? []) {
    const node = declaredBy(statement);
    if (node.id?.name === name) return { module, statement, node, name };
    if (!statement.source) continue;
    const specifier = statement.specifiers?.find(({ exported, local }) => (exported ?? local).name === name);
    if (specifier) return lookUp(imported(module, statement.source), (specifier.imported ?? specifier.local).name);
    const found = statement.type === "ExportAllDeclaration" && lookUp(imported(module, statement.source), name);
    if (found) return found;
  }
  return undefined;
}

function commentOn({ text, comments }, node) {
  const comment = comments.findLast(({ end }) => end <= node.start);
  const isDoc = comment?.value.startsWith("*") && text.slice(comment.end, node.start).trim() === "";
  const [summary, ...tags] = (isDoc ? comment.value : "")
    .replace(/^\s*\*/gm, "")
    .split(/^\s*@/m)
    .map((part) => part.replace(/\s+/g, " ").trim());
  const all = (pattern) => tags.map((tag) => pattern.exec(tag)?.groups).filter(Boolean);
  return {
    summary,
    params: all(/^param (?<name>\w+) - (?<text>.+)/),
    returns: all(/^returns (?<text>.+)/)[0]?.text,
    throws: all(/^throws \{(?<name>\w+)\} (?<text>.+)/),
  };
}

/** What a type's name stands for, if that is a choice between strings, or its file keeps the name to itself. */
function spelledOut(module, name) {
  const alias = lookUp(module, name);
  if (alias?.node.type !== "TSTypeAliasDeclaration") return undefined;
  const text = textOf(alias.module, alias.node.typeAnnotation);
  const [, list] = /^\(typeof (\w+)\)\[number\]$/.exec(text) ?? [];
  const elements = list && lookUp(alias.module, list).node.init.expression?.elements;
  if (elements) return elements.map(({ raw }) => raw).join(" | ");
  return text.startsWith('"') || !alias.statement.declaration ? text : undefined;
}

function textOf(module, type) {
  return module.text.slice(type.start, type.end).replace(/\s+/g, " ").replaceAll("readonly ", "");
}

function typeText(module, type) {
  return textOf(module, type).replace(/\b([A-Z]\w+)(\[\])?/g, (written, name, brackets) => {
    const meaning = spelledOut(module, name);
    if (!meaning) return written;
    return brackets ? `(${meaning})[]` : meaning;
  });
}

function parametersOf(module, { params }) {
  return params.map((parameter) => {
    const { name, optional, typeAnnotation } = parameter.left ?? parameter;
    return {
      name,
      isOptional: optional || "left" in parameter,
      type: typeText(module, typeAnnotation.typeAnnotation),
    };
  });
}

function signatureOf(module, node) {
  const result = node.returnType && typeText(module, node.returnType.typeAnnotation);
  return { parameters: parametersOf(module, node), result };
}

function propertiesOf(module, members) {
  return members
    .filter(({ typeAnnotation, override }) => typeAnnotation && !override)
    .map((member) => ({
      name: member.key.name,
      isOptional: member.optional,
      type: typeText(module, member.typeAnnotation.typeAnnotation),
      summary: commentOn(module, member).summary,
    }));
}

function functionOf({ module, statement, name }) {
  const nodes = module.statements.map(declaredBy).filter(({ id }) => id?.name === name);
  // Callers do not see the signature of the implementation behind overloads.
  const visible = nodes.length > 1 ? nodes.slice(0, -1) : nodes;
  const signatures = visible.map((node) => ({ callee: name, ...signatureOf(module, node) }));
  return { kind: "function", name, ...commentOn(module, statement), signatures };
}

function classOf({ module, statement, node, name }) {
  const method = node.body.body.find(({ kind }) => kind === "constructor");
  return {
    kind: "class",
    name,
    ...commentOn(module, method),
    summary: commentOn(module, statement).summary,
    signatures: [{ callee: `new ${name}`, ...signatureOf(module, method.value) }],
    properties: propertiesOf(module, node.body.body),
  };
}

/** Its parameters, result and errors are those of `Engine.solve`. */
function engineOf({ module, statement, node, name }) {
  const engine = lookUp(module, "Engine");
  const method = engine.node.body.body.find(({ key }) => key.name === "solve");
  const [generic] = engine.node.typeParameters.params;
  const options = (node.id.typeAnnotation.typeAnnotation.typeArguments?.params[0] ?? generic.default).typeName.name;
  const { parameters, result } = signatureOf(engine.module, method);
  const own = parameters.map((each) => (each.type === generic.name.name ? { ...each, type: options } : each));
  return {
    kind: "engine",
    name,
    ...commentOn(engine.module, method),
    summary: commentOn(module, statement).summary,
    signatures: [{ callee: `${name}.solve`, parameters: own, result }],
  };
}

function valueFor(declaration) {
  const { module, statement, node, name } = declaration;
  if (node.params) return functionOf(declaration);
  if (node.type === "ClassDeclaration") return classOf(declaration);
  if (node.type !== "VariableDeclarator") return undefined;
  if (node.id.typeAnnotation?.typeAnnotation.typeName?.name === "Engine") return engineOf(declaration);
  const value = module.text.slice(node.init.start, node.init.end);
  return { kind: "constant", name, ...commentOn(module, statement), value, signatures: [] };
}

const isOptions = (name) => /^\w+Options$/.test(name);

/** A type of options, and those that its members have. A base that is no such type lends its members. */
function optionTypesFrom({ module, statement, node, name }) {
  const bases = (node.extends ?? [node.typeAnnotation]).map((base) => typeText(module, base));
  const isNamed = (base) => /Options\b/.test(base);
  const parts = [{ module, node }, ...bases.filter((base) => !isNamed(base)).map((base) => lookUp(module, base))];
  const properties = parts.flatMap((part) => propertiesOf(part.module, part.node.body?.body ?? []));
  const nested = properties.filter(({ type }) => isOptions(type)).map(({ type }) => lookUp(module, type));
  return [
    { name, summary: commentOn(module, statement).summary, bases: bases.filter(isNamed), properties },
    ...nested.flatMap(optionTypesFrom),
  ];
}

/** Each entry point's values and types of options, in order of name. Each is listed under the first that has it. */
export function publicApi() {
  const seen = new Set();
  return Object.entries(ENTRY_POINTS).map(([entryPoint, workspace]) => {
    const index = moduleAt(join(root, "packages", workspace, "src", "index.ts"));
    const names = [...new Set(exportsOf(index))].filter((name) => !seen.has(name));
    for (const name of names) seen.add(name);
    const declarations = names.sort((a, b) => a.localeCompare(b, "en")).map((name) => lookUp(index, name));
    return {
      entryPoint,
      values: declarations.flatMap((declaration) => valueFor(declaration) ?? []),
      optionTypes: declarations.filter(({ name }) => isOptions(name)).flatMap(optionTypesFrom),
    };
  });
}
