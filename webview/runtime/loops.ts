import {placeOf, withPlace} from "./stack";

let busySince: number | undefined;
let seconds = 0;
let channel: MessageChannel | undefined;

/** Stops any loop of a cell that keeps the page busy for longer than this. 0 is no limit. */
export function limitLoops(limit: number): void {
  seconds = limit;
  Object.assign(globalThis, {__rangebookLoop: limit > 0 ? checkLoop : undefined});
}

/** Cells often run one after another in one task, and none should pay for the time that another took. */
export function restartLoopClock(): void {
  busySince = undefined;
}

function checkLoop(line: number): void {
  const now = performance.now();
  if (busySince === undefined) {
    busySince = now;
    // The message arrives as soon as the page is free again. Timers would not do: hidden pages get them late.
    channel ??= new MessageChannel();
    channel.port1.onmessage = restartLoopClock;
    channel.port2.postMessage(0);
  } else if (now - busySince > seconds * 1000) {
    const error = new RangeError(
      `This loop was stopped after ${seconds} s. If it needs longer, raise the setting rangebook.preview.loopSeconds.`
    );
    throw withPlace(error, {id: placeOf(error)?.id ?? "", line});
  }
}
