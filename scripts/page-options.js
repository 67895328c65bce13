// How the report's and the app's pages are bundled. The app runs the report's charts, so both need the same browsers.
export const PAGE_OPTIONS = {
  outdir: "dist/page",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome110", "firefox115", "safari16"],
  logLevel: "warning",
};
