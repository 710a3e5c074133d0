// Compiles the SIMD kernels and embeds them in a module, so that no file is read at run time.
import { writeFileSync } from "node:fs"
import asc from "assemblyscript/asc"

const numerics = "packages/numerics"
// Warning 112 is about vectors passed to JavaScript, and none are.
const flags = [
  "--outFile",
  "kernels.wasm",
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--importMemory",
  "--disableWarning",
  "112"
]

async function compile(...moreFlags: string[]): Promise<string> {
  let base64 = ""
  const { error } = await asc.main([`${numerics}/assembly/index.ts`, ...flags, ...moreFlags], {
    stderr: process.stderr,
    writeFile: (_name: string, contents: Uint8Array | string): void =>
      void (base64 = Buffer.from(contents).toString("base64"))
  })
  if (error) throw error
  return base64
}

// A module must say whether threads share its memory, and not every browser lets them.
const [alone, threaded] = [
  await compile(),
  await compile("--enable", "threads", "--sharedMemory", "--maximumMemory", "65536")
]
writeFileSync(
  `${numerics}/src/kernels/binary.generated.ts`,
  `export const BINARY: string = "${alone}"\nexport const THREADED_BINARY: string = "${threaded}"\n`
)
