import {bundleForBrowser} from "../bundle.mjs";

export default function buildPreview() {
  return Promise.all([
    bundleForBrowser({
      entryPoints: ["webview/preview/editor.ts", "webview/preview/served.ts"],
      outdir: "dist/web/preview",
      splitting: true
    }),
    bundleForBrowser({entryPoints: ["media/preview.css"], outdir: "dist/web", target: "chrome132"})
  ]);
}
