import { radiansOf } from "@nearfar/geometry"
import { type Pattern, directionList } from "@nearfar/pattern"

/** The pattern of an element that is turned about z. */
export const turned = (element: Pattern, rotation: number): Pattern => ({
  ...element,
  at: (directions) => ({
    ...element.at(directionList(directions.theta, radiansOf(directions.phi.map((phi) => phi - rotation)))),
    directions
  })
})
