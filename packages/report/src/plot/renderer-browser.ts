// What `#png` names outside Node, so that a bundle for a browser leaves the native renderer out.
export const UNAVAILABLE: string = "A PNG can be made only in Node."

export const loadRenderer = (): Promise<never> => Promise.reject(new Error(UNAVAILABLE))
