// Finds dead files, exports and dependencies. A workspace's `exports` are its entries without being listed here.
export default {
  // A type in an exported signature is exported with it, whether or not anything imports it.
  ignoreExportsUsedInFile: { interface: true, type: true },
  includeEntryExports: true,
  ignoreIssues: {
    // These exports are for users, or are loaded by a path.
    "packages/*/src/**/{index,*-worker,json-schemas,code-cache}.ts": ["exports", "types"],
    // The benchmark's test loads these by a computed path, once it has built them.
    "bench/src/{peers/peer-race,study/page,suites/proof}.ts": ["exports"],
    // The root lists the workspaces' libraries, which test/dependencies.test.ts checks.
    "package.json": ["dependencies"],
  },
  workspaces: {
    ".": {
      entry: ["scripts/folder-cycles.js", "test/support/server.js", "bench/src/**/{main,child,scale-child}.ts"],
      ignore: ["bench/peers/**"],
      ignoreBinaries: ["parallel"],
      // The build runs it by its path.
      ignoreDependencies: ["turbo"],
    },
    "packages/*": { entry: ["src/**/*-worker.ts"] },
    "packages/app": { entry: ["page/main.tsx"] },
    "packages/cli": { entry: ["src/main.ts", "src/code-cache.ts", "src/json-schemas.ts"] },
    "packages/import": { entry: ["scripts/*.js"] },
    "packages/report": { entry: ["page/main.ts"] },
  },
};
