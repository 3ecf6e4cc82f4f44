import type {RunningCell} from "../runtime/cell";
import type {NoticeSink} from "../runtime/host";
import type {RunningPage} from "../runtime/page";
import {placeOf} from "../runtime/stack";

const dismissed = new Set<string>();
const lists = new WeakMap<RunningCell, HTMLElement>();

/** The way to show notices under the cell that is on the stack now, for as long as its run is the latest. */
export function noticeSink(page: RunningPage): NoticeSink | undefined {
  const place = placeOf(new Error());
  const cell = place && page.cellRunning(place.id);
  const run = cell?.run;
  return cell && ((notices) => cell.run === run && notices.forEach(({message}) => showNotice(cell, message)));
}

function showNotice(cell: RunningCell, message: string): void {
  if (dismissed.has(message)) return;
  if (!lists.get(cell)?.parentNode) {
    lists.set(cell, Object.assign(document.createElement("span"), {className: "rangebook-notices"}));
    cell.output.setNote("notices", lists.get(cell));
  }
  const list = lists.get(cell)!;
  if ([...list.children].some((other) => other.firstChild!.textContent === message)) return;
  const notice = Object.assign(document.createElement("span"), {className: "rangebook-notice", role: "note"});
  const dismiss = Object.assign(document.createElement("button"), {
    textContent: "×",
    title: "Dismiss",
    ariaLabel: "Dismiss"
  });
  dismiss.onclick = () => (dismissed.add(message), notice.remove());
  notice.append(Object.assign(document.createElement("span"), {textContent: message}), dismiss);
  list.append(notice);
}
