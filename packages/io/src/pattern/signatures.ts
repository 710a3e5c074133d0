import type { InputFile } from "../input/input-file.ts"

/** Two angles in degrees, and then levels named Abs(...). */
export const isCstPatternText = ({ head }: InputFile): boolean =>
  /^\W{0,20}(?:\w[\w. ]{0,20}\[deg\.?\][\s,;"]{0,40}){2}Abs\(/i.test(head.slice(0, 400))
