import type {Choice, PickerNotice, Place} from "../../src/protocol/picker";
import {cellName} from "../../src/xlsx/range";
import {button, element} from "./element";

interface NoticeActions {
  choose(choice: Choice): void;
  point(place: Place): void;
}

/** A notice, with its fix as a button, and another that steps through its cells. */
export function drawNotice({message, cells, fix}: PickerNotice, {choose, point}: NoticeActions): HTMLElement {
  const node = element("div", "rb-notice", {}, element("span", "rb-notice-text", {}, message));
  if (fix) node.append(button("rb-link", fix.label, () => choose(fix.choice)));
  if (cells.length > 0) {
    let next = 0;
    const label = () => `Show ${cellName(cells[next].row, cells[next].column)}`;
    const show = button("rb-link", label(), () => {
      point(cells[next]);
      next = (next + 1) % cells.length;
      show.textContent = label();
    });
    node.append(show);
  }
  return node;
}
