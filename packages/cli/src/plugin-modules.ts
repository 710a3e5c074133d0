import { type LoadedPlugin, type Work, brokenPlugin, firstLine, pathFrom } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { resolve as resolveModule } from "import-meta-resolve"
import { existsSync } from "node:fs"
import { isAbsolute, resolve } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"

/** Whether a plugin is named by its path, and not as a package. */
const isPluginFile = (plugin: string, folder = "."): boolean =>
  /^\.\.?[/\\]/.test(plugin) ||
  isAbsolute(plugin) ||
  (/\.[cm]?[jt]s$/.test(plugin) && existsSync(resolve(folder, plugin)))

/** A plugin that a job file in this folder names, as it is named from the working directory. */
export function pluginFrom(plugin: string, folder: string): string {
  if (!isPluginFile(plugin, folder)) return plugin
  const file = pathFrom(plugin, folder)
  return isPluginFile(file) ? file : `./${file}`
}

/** A package is found from the working directory, wherever the command is installed. */
function locate(plugin: string): string {
  if (isPluginFile(plugin)) {
    if (!existsSync(plugin)) throw brokenPlugin(plugin, "cannot be found: there is no such file.")
    return resolve(plugin)
  }
  try {
    return fileURLToPath(resolveModule(plugin, pathToFileURL(resolve("index.js")).href))
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND"
    const cause = isAbsent ? "no file or installed package here has that name" : firstLine(error)
    throw brokenPlugin(plugin, `cannot be found: ${cause}.`)
  }
}

export const importPlugin = (plugin: string): Work<LoadedPlugin> =>
  Effect.suspend(() => {
    const module = locate(plugin)
    return Effect.tryPromise({
      try: async () => ({ module, exported: (await import(pathToFileURL(module).href)).default }),
      catch: (error) =>
        brokenPlugin(
          plugin,
          `${error instanceof SyntaxError ? "has a syntax error" : "does not load"}: ${firstLine(error)}.`
        )
    })
  })
