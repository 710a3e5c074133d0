import { FAULT_CODES } from "@nearfar/pipeline"
import { listOf, oneOf } from "../kinds.ts"
import { type SettingTable, inputFile } from "../table.ts"

export const CORRECTION_SETTINGS = {
  correct: [
    { ...listOf(oneOf("auto", ...FAULT_CODES)), placeholder: "auto|LIST" },
    `take out the faults that the scan shows: auto for all, or any of ${FAULT_CODES.join(", ")}`,
    { title: "Correct the range's faults", common: true }
  ],
  "cable-phase": [
    inputFile("FILE"),
    "a scan of the signal through the cable alone, whose phase is taken off each sample"
  ]
} satisfies SettingTable
