import {bundleForBrowser} from "../bundle.mjs";

export default function buildPicker() {
  return buildPickerStyles("dist/web");
}

export function buildPickerStyles(outdir) {
  return bundleForBrowser({entryPoints: {picker: "media/picker.css"}, outdir, target: "chrome132"});
}
