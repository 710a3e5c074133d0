/* Messages are written for the command, and name settings as flags. A program is told the option's name instead. */

/** "aut-radius" is the option `autRadius`. */
export const optionName = (setting: string): string =>
  setting.replace(/-([a-z\d])/g, (_, letter: string) => letter.toUpperCase())

/** Advice to run the command keeps its flags, up to the end of its sentence. */
const FLAG_OR_COMMAND =
  /\bnearfar (?:convert|transform|inspect|plan|merge|study)\b.*?(?:\. |$)|(?<![\w/.-])--([a-z][a-z\d]*(?:-[a-z\d]+)*)(?![\w/]|\.\w)/g

export const withOptionNames = (message: string, nameOf: (setting: string) => string = optionName): string =>
  message.replace(FLAG_OR_COMMAND, (whole, setting: string | undefined) =>
    setting === undefined ? whole : `\`${nameOf(setting)}\``
  )
