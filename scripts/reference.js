// The text of docs/reference.md.
import { publicApi } from "./public-api.js";

const INTRODUCTION = `# Reference

\`npm run docs\` writes this page from the source's comments. [The library](library.md) has examples, and the package's
type declarations describe each member of the results. \`windrow\` also exports all of \`windrow/core\`.`;

const declared = ({ name, isOptional, type }) => `${name}${isOptional ? "?" : ""}: ${type}`;
const item = (label, text) => (text ? `- ${label}: ${text}` : `- ${label}`);
const blocks = (...parts) => parts.flat().filter(Boolean).join("\n\n");

function signatureText({ callee, parameters, result }) {
  return `${callee}(${parameters.map(declared).join(", ")})${result ? `: ${result}` : ""}`;
}

function propertyItems(properties = []) {
  return properties.map((property) => item(`\`${declared(property)}\``, property.summary));
}

function tagItems({ params, returns, throws }) {
  return [
    ...params.map(({ name, text }) => item(`\`${name}\``, text)),
    ...(returns ? [item("**Returns**", returns)] : []),
    ...throws.map(({ name, text }) => item(`**Throws** \`${name}\``, text)),
  ];
}

/** Engines share their parameters, which only the first one lists. */
function valueText(value, firstEngine) {
  const code = value.kind === "constant" ? [`${value.name} = ${value.value}`] : value.signatures.map(signatureText);
  const isRepeated = value.kind === "engine" && value !== firstEngine;
  return blocks(
    `### ${value.name}`,
    ["```ts", ...code, "```"].join("\n"),
    isRepeated ? `${value.summary} It is called like [\`${firstEngine.name}\`](#${firstEngine.name}).` : value.summary,
    !isRepeated && tagItems(value).join("\n"),
    value.properties && ["Its properties are:", propertyItems(value.properties).join("\n")],
  );
}

function optionsText({ name, summary, bases, properties }) {
  const inherited = bases.length > 0 && `Includes ${bases.map((base) => `\`${base}\``).join(" and ")}.`;
  return blocks(`### ${name}`, [summary, inherited].filter(Boolean).join(" "), propertyItems(properties).join("\n"));
}

export function referencePage() {
  const api = publicApi();
  const firstEngine = api.flatMap(({ values }) => values).find(({ kind }) => kind === "engine");
  const sections = api.flatMap(({ entryPoint, values, optionTypes }) => [
    `## ${entryPoint}`,
    ...values.map((value) => valueText(value, firstEngine)),
    ...optionTypes.map(optionsText),
  ]);
  return `${blocks(INTRODUCTION, sections)}\n`;
}
