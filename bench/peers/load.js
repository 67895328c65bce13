// Only a module in this folder can resolve the packages that are installed here.
export const cpSat = () => import("or-tools-wasm/cp-sat");
export const routing = () => import("or-tools-wasm/routing");
