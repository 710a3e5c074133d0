import { type Given, type SettingGroups, pickGiven, tableOfGroups } from "../table.ts"
import { ADDED_SCAN_SETTINGS } from "./added-scans.ts"
import { CORRECTION_SETTINGS } from "./corrections.ts"
import { DIRECTION_SETTINGS } from "./directions.ts"
import { GAIN_SETTINGS } from "./gain.ts"
import { LAYER_SETTINGS } from "./method.ts"
import { OUTPUT_SETTINGS } from "./outputs.ts"
import { PHASE_SETTINGS } from "./phase.ts"
import { SCAN_GROUPS } from "./reading.ts"
import { RESULT_SETTINGS } from "./results.ts"
import { STEP_SETTINGS } from "./steps.ts"
import { TOLERANCE_SETTINGS } from "./tolerances.ts"

/**
 * The groups that bear on a transform's result. A line here gives a group its flags and help, its keys in a job file,
 * its typed options in `nearfar/promises`, its place in a form, and its record in every output.
 */
export const RESULT_GROUPS = {
  Directions: DIRECTION_SETTINGS,
  Results: RESULT_SETTINGS,
  Method: LAYER_SETTINGS,
  "Faults of the range": CORRECTION_SETTINGS,
  "Several scans of one antenna": ADDED_SCAN_SETTINGS,
  Steps: STEP_SETTINGS,
  "Gain and EIRP": GAIN_SETTINGS,
  "Tolerances, at 95%, for the uncertainty budget": TOLERANCE_SETTINGS,
  Phase: PHASE_SETTINGS
} satisfies SettingGroups

export const TRANSFORM_GROUPS: SettingGroups = { Outputs: OUTPUT_SETTINGS, ...RESULT_GROUPS, ...SCAN_GROUPS }

const BEARING = tableOfGroups({ ...RESULT_GROUPS, ...SCAN_GROUPS })

/** The settings that bear on the results, as opposed to where they go and how the work is shared. */
export const settingsIn = (given: Given): Given => pickGiven(given, BEARING)

/** The files of data that the settings name. */
export const dataNamedBy = (given: Given): string[] =>
  Object.entries(settingsIn(given)).flatMap(([name, value]) =>
    [value].flat().flatMap((text) => (typeof text === "string" && BEARING[name][0].reads?.(text)) || [])
  )

/** Every file that the settings name to be read, none of which may be overwritten. */
export const filesNamedBy = (given: Given): string[] =>
  [given.job, given.plugin, dataNamedBy(given)].flat().filter((file) => typeof file === "string")
