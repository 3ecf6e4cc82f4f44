import {format as applyFormat} from "numfmt";
import {isoDate, timeToSerial} from "./serial";

/** A number or text as Excel shows it under the number format `format`. */
export function showValue(value: number | string, format: string): string {
  if (typeof value === "string" && !format.includes("@")) return value;
  try {
    return applyFormat(format, value);
  } catch {
    // Other programs write formats that Excel would refuse. The value is worth more than its look.
    return String(value);
  }
}

export function showDate(time: number, format: string, date1904: boolean): string {
  if (!isDateFormat(format)) return isoDate(time);
  try {
    return applyFormat(format, timeToSerial(time, date1904 && ELAPSED.test(format)));
  } catch {
    return isoDate(time);
  }
}

const ELAPSED = /\[(h+|m+|s+)\]/i;

/** Whether numbers under `format` are dates or times. Letters that are quoted, escaped or in brackets say nothing. */
export function isDateFormat(format: string): boolean {
  const unquoted = format.replace(/"[^"]*"?|[\\_*!]./gs, "");
  if (ELAPSED.test(unquoted) || /\[\$-(F800|F400|x-sys(date|time))\]/i.test(unquoted)) return true;
  const [codes] = unquoted.replace(/\[[^\]]*\]|General|G\/\p{L}+|Standard|E[+-]/giu, "").split(";");
  // A digit placeholder marks a number, whatever unit stands unquoted beside it. Only seconds take decimals.
  if (/[0#?]/.test(codes.replace(/s[.,]0+/gi, "s"))) return false;
  // Beside the usual letters: years of an era and of the Buddhist calendar, Japanese weekdays, and the Thai codes.
  return /[dmyhs]|^[^a-z]*(g*e+|bb+|aaa+)[^a-z]*$|[วดปชนท]{2}/i.test(codes);
}
