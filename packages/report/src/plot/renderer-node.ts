// What `#png` names in Node.
export const UNAVAILABLE: string = "The PNG renderer, @resvg/resvg-js, does not load on this system. Install it again."

export const loadRenderer = (): Promise<typeof import("@resvg/resvg-js")> => import("@resvg/resvg-js")
