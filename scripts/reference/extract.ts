import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor"

/** The part of API Extractor's doc model that the reference uses. */
export interface ApiItem {
  readonly kind: string
  readonly name?: string
  readonly docComment: string
  readonly fileUrlPath?: string
  readonly excerptTokens: ReadonlyArray<{ readonly kind: string; readonly text: string }>
  readonly members?: ReadonlyArray<ApiItem>
}

export interface Api {
  /** Each entry point's exports, by its name: "nearfar/probe". */
  readonly entries: ReadonlyMap<string, ReadonlyArray<ApiItem>>
  /** Declarations that the exports refer to, but that no entry point exports. */
  readonly unexported: ReadonlyArray<ApiItem>
}

/** Reads the built declarations of the package in `root`. API Extractor brings a TypeScript that has a JavaScript API. */
export function extractApi(root: string): Api {
  const packageJsonFullPath = resolve(root, "package.json")
  const manifest: { name: string; exports: Record<string, string> } = JSON.parse(
    readFileSync(packageJsonFullPath, "utf8")
  )
  const entries = Object.entries(manifest.exports).filter(([, file]) => file.endsWith(".js"))
  // API Extractor takes one entry point, so each of ours becomes a namespace of that one.
  const gathered = resolve(root, "dist/every-entry.d.ts")
  const folder = mkdtempSync(join(tmpdir(), "nearfar-reference-"))
  const apiJsonFilePath = join(folder, "api.json")
  try {
    writeFileSync(gathered, entries.map(([, file], i) => `export * as entry${i} from "../${file}"\n`).join(""))
    const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true }
    const configObject = {
      projectFolder: resolve(root),
      mainEntryPointFilePath: gathered,
      // Or else a copy that lies in a node_modules folder is taken for a dependency.
      bundledPackages: [manifest.name],
      compiler: { overrideTsconfig: { compilerOptions, files: [gathered] } },
      docModel: { enabled: true, apiJsonFilePath, includeForgottenExports: true }
    }
    const config = ExtractorConfig.prepare({ configObject, configObjectFullPath: undefined, packageJsonFullPath })
    // Its messages are about release tags and TSDoc's syntax, which this project does not use.
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => void (message.handled = true) })
    const items: ApiItem[] = JSON.parse(readFileSync(apiJsonFilePath, "utf8")).members[0].members
    const exportsOf = (i: number): ReadonlyArray<ApiItem> =>
      items.find(({ name }) => name === `entry${i}`)?.members ?? []
    return {
      entries: new Map(entries.map(([path], i) => [manifest.name + path.slice(1), exportsOf(i)])),
      unexported: items.filter(({ kind }) => kind !== "Namespace")
    }
  } finally {
    for (const path of [gathered, folder]) rmSync(path, { recursive: true, force: true })
  }
}
