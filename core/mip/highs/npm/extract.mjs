// Copies the solver to where Go embeds it, with the tables that undo its minified names.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

const sha256 = "528be4365bea1d4188988646b244263f50320df55782e14d6af5bce7cd45c840";
const wasm = readFileSync("node_modules/highs/build/highs.wasm");
if (createHash("sha256").update(wasm).digest("hex") !== sha256) {
  throw new Error("highs.wasm is not the build that Prazo was tested with");
}

const loader = readFileSync("node_modules/highs/build/highs.js", "utf8");
const pairs = (text, pattern) => Object.fromEntries([...text.matchAll(pattern)].map((m) => [m[1], m[2]]));
const Imports = pairs(loader.match(/wasmImports=\{(.*?)\}/)[1], /(\w+):_*(\w+)/g);
const Exports = pairs(loader, /Module\["_(\w+)"\]=wasmExports\["(\w+)"\]/g);
Exports.table = loader.match(/wasmTable=wasmExports\["(\w+)"\]/)[1];
Exports.constructors = loader.match(/function initRuntime\(\).*?wasmExports\["(\w+)"\]/)[1];

writeFileSync("../module/names.json", JSON.stringify({ Imports, Exports }));
writeFileSync("../module/highs.wasm", wasm);
