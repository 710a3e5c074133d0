// A step as a plugin: nearfar transform scan.csv --plugin ./plugin-step.mjs --step "amplifier gain=20"
import { definePlugin } from "nearfar"

const scaled = (channel, factor) =>
  channel && { re: channel.re.map((part) => factor * part), im: channel.im.map((part) => factor * part) }

export default definePlugin({
  step: {
    amplifier: {
      description: "takes out the gain of an amplifier behind the probe",
      options: { gain: 0 },
      step: ({ gain }) => ({
        before(scan, { record, warn }) {
          const factor = 10 ** (-gain / 20)
          record({ factor })
          if (gain > 60) warn({ code: "amplifier-gain", message: `Is the amplifier's gain really ${gain} dB?` })
          return { ...scan, v1: scaled(scan.v1, factor), v2: scaled(scan.v2, factor) }
        }
      })
    }
  }
})
