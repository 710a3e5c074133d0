export { type BudgetOptions, type UncertaintyBudget, uncertaintyBudget } from "./budget.ts"
export type { BudgetTable, BudgetTerm, LevelRange, Uncertainty } from "./table.ts"
export { type Tolerances, toleranceError } from "./tolerances.ts"
export { figuresInWords, headlineWith, termsThatAre, uncertaintyCells } from "./wording.ts"
