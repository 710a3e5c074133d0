import { POINTS, fieldAt, polarOf, rowsOf } from "./helpers.ts"

// The field of helpers.ts at z = 100 mm, laid out as each program writes it.

const EZ = [7, 8]
const metres = (...lengths) => lengths.map((length) => length / 1000)
const row = (...values) =>
  values
    .flat()
    .map((value) => value.toExponential(12).padStart(21))
    .join("")

export const FLD =
  'Grid Output Min: [-30mm -10mm 100mm] Max: [35mm 10mm 100mm] Grid Size: [20mm 10mm 0mm] \nX, Y, Z, Complex Vector data "<Ex,Ey,Ez>"\n' +
  POINTS.toSorted((a, b) => a[0] - b[0])
    .map(([x, y]) => `${row(metres(x, y, 100), fieldAt(x, y), EZ)} \n`)
    .join("")

export const NFD =
  "#Index, X, Y, Z, Ex(real, imag), Ey(real, imag), Ez(real, imag), Hx(real, imag), Hy(real, imag), Hz(real, imag)\nFrequencies 2\n" +
  ["9.000000e+09", "10GHz"]
    .map(
      (frequency, n) =>
        `Frequency ${frequency}\n${rowsOf((x, y, v, i) => [i + 1, ...metres(x, y, 100), ...v, ...EZ, ...EZ, ...EZ, ...EZ].join(", "), n)}`
    )
    .join("")

export const efeBlock = (n, keys = "", z = 100) =>
  `\n${keys}#Frequency:   ${9 + n}.00000000E+009\n#Coordinate System: Cartesian\n#No. of X Samples: 4\n#No. of Y Samples: 3\n#No. of Z Samples: 1\n` +
  '#Result Type: Electric Field Values\n#No. of Header Lines: 1\n#   "X"  "Y"  "Z"  "Re(Ex)"  "Im(Ex)"  "Re(Ey)"  "Im(Ey)"  "Re(Ez)"  "Im(Ez)"\n' +
  rowsOf((x, y, v) => row(metres(x, y, z), v, EZ), n)
export const EFE_TOP = "##File Type: Electric near field\n##File Format: 5\n** A remark\n"
export const EFE = EFE_TOP + efeBlock(0) + efeBlock(1)

const cst = (names, order) =>
  `     x [mm]     y [mm]     z [mm]${names.map((name) => `     ${name} [V/m]`).join("")}\n${"-".repeat(120)}\n` +
  rowsOf((x, y, v) =>
    row(
      x,
      y,
      100,
      order.map((at) => [...v, ...EZ][at])
    )
  )
export const CST = cst(["ExRe", "ExIm", "EyRe", "EyIm", "EzRe", "EzIm"], [0, 1, 2, 3, 4, 5])
export const CST_REALS_FIRST = cst(["ExRe", "EyRe", "EzRe", "ExIm", "EyIm", "EzIm"], [0, 2, 4, 1, 3, 5])

export const NSI =
  "Near-field amplitude\nNear-field display setup:\n   X (mm)\n     Span = 60 mm, #pts = 4\n   Y (mm)\n     Span = 20 mm, #pts = 3\n" +
  "Beam    Frequency\n----    ---------\n1       10.0000000  GHz  X axis\n\n" +
  ["P", "X"]
    .map(
      (name, at) =>
        `X(mm)  Y(mm)    Amp     Phase    ${name}-pol Data starts on next line:\n${rowsOf((x, y, v) => row(x, y, polarOf(v[2 * at], v[2 * at + 1])))}\n`
    )
    .join("")

export const PLANAR_GRD =
  "VERSION: TICRA-EM-FIELD-V0.1\nField data in grid\nFREQUENCIES [GHz]:\n  0.9000000000E+01\n  0.1000000000E+02\n++++\n 1\n 2 3 3 3\n 0 0\n 1 0\n" +
  [0, 1]
    .map((n) => `${row(-30 - 20 * n, -10, 30 - 20 * n, 10)}\n 4 3 0\n${rowsOf((_x, _y, v) => row(v, EZ), n)}`)
    .join("")

/** Two frequencies of two rings, holding Eρ and Eφ of a field of 1 + 2j along x. */
export const PLANAR_CUT = [5, 10, 5, 10]
  .map(
    (rho) =>
      `Field data in cuts\n 0.0 90.0 4 ${rho}.0 1 2 3\n${[
        [1, 0],
        [0, -1],
        [-1, 0],
        [0, 1]
      ]
        .map(([along, across]) => `${row(along, 2 * along, across, 2 * across, EZ)}\n`)
        .join("")}`
  )
  .join("")

export const LONG = `# distance: 100 mm\nfrequency_hz,x_mm,y_mm,v1_re,v1_im,v2_re,v2_im\n${rowsOf((x, y) => [1, 0].map((n) => [(9 + n) * 1e9, x, y, ...fieldAt(x, y, n)].join()).join("\n"))}`

export const WIDE = `A robot's log\nStart - X: 45.4\tY: 15.5\tZ: 12.0\n\nLabel, X, Y, Z, 9000, 9000, 10000, 10000\n${rowsOf(
  (x, y, v, i) => [`Point ${i + 1} `, x, y, 0, ...v.slice(0, 2), ...fieldAt(x, y, 1).slice(0, 2)].join(", ")
)}`
export const WIDE_FLAGS = {
  wide: true,
  columns: "skip,x_mm,y_mm,z_mm,v1_re,v1_im",
  "frequency-unit": "MHz",
  distance: "100mm"
}

/** An x-polarised pattern of 1 at θ = 0, with each side of a cut in its own θ and φ, and θ = 0 on the negative side. */
export const NSI_PATTERN =
  "Far-field amplitude, Eprincipal: Linear, Tau = 0.000  deg\nFar-field display setup\n   Theta (deg)\n     #pts = 3\n   Phi (deg)\n     #pts = 2\n" +
  "   Coordinate system: Th-Phi; Polarization: L2 Eth-Eph, Auto Tau: Off\nBeam    Frequency\n----    ---------\n1       18.0000000  GHz  Phi axis\n\n" +
  "Theta(deg)  Phi(deg)    Amp     Phase    P-pol Data starts on next line:\n" +
  "-10 0 -20 180\n0 0 0 180\n10 0 -20 0\n-10 90 -300 0\n0 90 -300 0\n10 90 -300 0\n\n" +
  "Theta(deg)  Phi(deg)    Amp     Phase    X-pol Data starts on next line:\n" +
  "-10 0 -300 0\n0 0 -300 0\n10 0 -300 0\n-10 90 -20 0\n0 90 0 0\n10 90 -20 180\n"

const signed = (value) => (value < 0 ? String(value) : `+${value}`)
export const complexCell = (re, im) => `${re}${signed(im)}i`
export const COMPLEX_LOG = `time,x_mm,y_mm,Ex,Ey,pol,cable\n${rowsOf((x, y, v, i) => [`12:00:${10 + i}`, x, y, complexCell(v[0], v[1]), complexCell(v[2], v[3]), "H", i].join())}`

export const GRID = { "scan-x": "-30mm:30mm:20mm", "scan-y": "-10mm:10mm:10mm" }
/** v1 with a row for each y. */
export const matrixOf = (print, separator = ",") =>
  [-10, 0, 10].map((y) => `${[-30, -10, 10, 30].map((x) => print(...fieldAt(x, y))).join(separator)}\n`).join("")
export const MATRIX = matrixOf(complexCell)
export const LIST = rowsOf((_x, _y, v) => row(polarOf(v[0], v[1])))

/** The plane at 100 mm between two others, one of which passes through metal. z is fastest. */
export const VOLUME =
  'Grid Output Min: [-30mm -10mm 0mm] Max: [30mm 10mm 200mm] Grid Size: [20mm 10mm 100mm]\nX, Y, Z, Complex Vector data "<Ex,Ey,Ez>"\n' +
  rowsOf((x, y, v) =>
    [
      `${row(metres(x, y, 0))}${" Nan".repeat(6)}`,
      row(metres(x, y, 100), v, EZ),
      row(metres(x, y, 200), EZ, EZ, EZ)
    ].join("\n")
  )
