import {type Activity, unseen} from "../project/activity";
import {oneLine} from "./terminal";

/** Tells of slow work on standard error. A loader announces itself through `log`. */
export const terminalActivity: Activity = {
  track(title, work) {
    if (!title.startsWith("Running")) console.error(oneLine(title));
    return unseen.track(title, work);
  },
  log: (text) => void process.stderr.write(text)
};
