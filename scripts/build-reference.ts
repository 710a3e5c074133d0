// Writes the API reference from the built declarations. It ships in the package, and is not committed.
import { writeFileSync } from "node:fs"
import { extractApi } from "./reference/extract.ts"
import { renderReference } from "./reference/render.ts"

writeFileSync("docs/reference.md", renderReference(extractApi(".")))
