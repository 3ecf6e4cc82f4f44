// Starts an exported page. A document opened from disk may fetch no other file, but it can import and fetch blobs.
import {embeddedBase, type EmbeddedFiles, embeddedId} from "../../src/protocol/site";

addEventListener("DOMContentLoaded", async () => {
  const holder = document.getElementById(embeddedId)!;
  const {entry, files}: EmbeddedFiles = JSON.parse(holder.textContent);
  holder.remove();
  const urls = Object.entries(files).map(async ([href, file]) => [embeddedBase + href, await urlOf(file)]);
  const map = {imports: Object.fromEntries(await Promise.all(urls))};
  document.head.append(
    Object.assign(document.createElement("script"), {type: "importmap", textContent: JSON.stringify(map)})
  );
  await import(embeddedBase + entry);
});

async function urlOf(file: EmbeddedFiles["files"][string]): Promise<string> {
  if (typeof file === "string") return file;
  const text = atob(file.gzip);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflated = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  return URL.createObjectURL(new Blob([await inflated.arrayBuffer()], {type: file.type}));
}
