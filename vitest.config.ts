import { defineConfig } from "vitest/config"

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // Vite's module runner turns each imported name into a getter, which makes inner loops several times slower.
    experimental: { viteModuleRunner: false },
    maxWorkers: 2,
    // No test mocks a module, so the files share their workers, and with them the loaded and compiled code.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 240_000
  }
})
