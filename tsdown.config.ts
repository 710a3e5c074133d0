import { createHash } from "node:crypto"
import { defineConfig } from "tsdown"
import manifest from "./package.json" with { type: "json" }

const shared = { target: "node20", platform: "node", fixedExtension: false } as const

export default defineConfig([
  // The library: one entry for each file of src/. Its dependencies, Effect above all, stay outside.
  {
    ...shared,
    entry: {
      "*": "src/*.ts",
      // The manifest's `imports` choose between these, so that a bundle for a browser holds nothing of Node.
      "platform/files-node": "packages/io/src/node/platform.ts",
      "platform/files-browser": "packages/io/src/files/platform.ts",
      "platform/png-node": "packages/report/src/plot/renderer-node.ts",
      "platform/png-browser": "packages/report/src/plot/renderer-browser.ts"
    },
    outDir: "dist/lib",
    dts: true,
    deps: { neverBundle: ["#files", "#png"] }
  },
  // The command inlines every dependency but the native PNG renderer, because it then starts several times faster.
  {
    ...shared,
    entry: {
      nearfar: "packages/cli/src/launch.ts",
      main: "packages/cli/src/main.ts",
      worker: "packages/cli/src/workers/worker.ts"
    },
    outDir: "dist/cli",
    // Node starts CommonJS sooner than modules, and one file for all that `transform` needs sooner than twenty.
    format: "cjs",
    outExtensions: () => ({ js: ".js" }),
    outputOptions: {
      strict: true,
      chunkFileNames: ({ name }) => (name === "core" ? "core.js" : "[name]-[hash].js"),
      codeSplitting: { groups: [{ name: "core", test: /cli.src.(dispatch|commands.transform)\.ts$/ }] }
    },
    plugins: [
      {
        // The launcher reads the files as single bytes.
        name: "fit-for-the-launcher",
        generateBundle(_options, bundle): void {
          const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
          const chunks = Object.values(bundle).filter((file) => file.type === "chunk")
          const [core, launcher] = ["core", "nearfar"].map((name) => chunks.find((chunk) => chunk.name === name))
          if (!core || !launcher?.code.includes("NEARFAR_BUILD"))
            return this.error("The core or the launcher is missing.")
          if (core.code.includes("import(")) this.error("The command's core must not import() an outside module.")
          const hash = createHash("sha256")
          for (const chunk of chunks) hash.update((chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escape)))
          const build = `${manifest.version}-${hash.digest("hex").slice(0, 24)}`
          launcher.code = launcher.code.replaceAll("NEARFAR_BUILD", build)
        }
      },
      {
        // The platform's FileSystem needs node:crypto only to name temporary files, and loading it takes 13 ms.
        name: "load-crypto-late",
        transform(code: string, id: string): string | undefined {
          if (!/platform-node-shared.dist.NodeFileSystem\.js$/.test(id)) return undefined
          const late = 'const Crypto = { randomBytes: (size) => require("node:crypto").randomBytes(size) };'
          return code.replace('import * as Crypto from "node:crypto";', late)
        }
      },
      {
        // The launcher cannot keep the compiled code of a file that uses import(), and the report's is a large one.
        name: "require-the-png-renderer",
        renderChunk: (code: string): string =>
          code.replace('import("@resvg/resvg-js")', 'Promise.resolve().then(() => require("@resvg/resvg-js"))')
      },
      {
        name: "mark-as-commonjs",
        generateBundle(): void {
          this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' })
        }
      }
    ],
    minify: true,
    dts: false,
    deps: { alwaysBundle: (id: string): boolean => !id.startsWith("@resvg/"), onlyBundle: false }
  }
])
