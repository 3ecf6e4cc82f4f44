import {type Activity, unseen} from "../project/activity";
import {oneLine} from "./terminal";

const told = new Set<string>();

/** Tells of slow work on standard error. A loader announces itself through `log`. */
export const terminalActivity: Activity = {
  track(title, work) {
    if (!title.startsWith("Running") && !told.has(title)) console.error(oneLine(title));
    told.add(title);
    return unseen.track(title, work);
  },
  log: (text) => void process.stderr.write(text)
};
