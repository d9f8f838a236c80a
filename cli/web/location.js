// Plots the shape of a location (RFC 5491 5.2) or the position of an MSD, with north up.
"use strict";
/* global html, svg */
/* exported locationPlot */

/** @typedef {[number, number]} Offset Metres to the east and to the north of the position. */

const MAP = {width: 260, height: 170, margin: 26};
const METRES_IN_A_DEGREE = 111195;
/** What is shown around a point, which has no size. */
const POINT_SPAN = 100;

/** @type {(degrees: number) => number} */
const radians = (degrees) => degrees * Math.PI / 180;

/** @type {(distance: number, bearing: number) => Offset} Clockwise from north. */
const towards = (distance, bearing) =>
  [distance * Math.sin(radians(bearing)), distance * Math.cos(radians(bearing))];

/** @type {(start: number, sweep: number) => number[]} Enough bearings for a smooth arc. */
const bearings = (start, sweep) => Array.from({length: 73}, (_, i) => start + sweep * i / 72);

/** @type {(major: number, minor: number, orientation: number) => Offset[]} */
function ellipseOutline(major, minor, orientation) {
  const [along, across] = [towards(major, orientation), towards(minor, orientation + 90)];
  return bearings(0, 360).map(radians)
    .map((angle) => [0, 1].map((i) => along[i] * Math.cos(angle) + across[i] * Math.sin(angle)));
}

/** @type {(place: Object<string, *>) => Offset[]} Not finite where a measure is missing. */
function outlineOf(place) {
  switch (place.shape) {
    case "Circle":
    case "Sphere":
      return ellipseOutline(place.radius, place.radius, 0);
    case "Ellipse":
    case "Ellipsoid":
      return ellipseOutline(place.semi_major_axis, place.semi_minor_axis, place.orientation);
    case "ArcBand": {
      const arc = bearings(place.start_angle, Math.max(-360, Math.min(360, place.opening_angle)));
      return [
        ...arc.map((bearing) => towards(place.outer_radius, bearing)),
        ...arc.reverse().map((bearing) => towards(place.inner_radius, bearing)),
      ];
    }
    case "Polygon":
    case "Prism":
      return (place.corners ?? [[NaN, NaN]]).map(([latitude, longitude]) => {
        // The shorter way round, for a polygon across the 180th meridian.
        const east = (longitude - place.longitude + 540) % 360 - 180;
        return [east * Math.cos(radians(place.latitude)), latitude - place.latitude]
          .map((degrees) => degrees * METRES_IN_A_DEGREE);
      });
    default:
      return [];
  }
}

/** @type {(pixelsInAMetre: number) => SVGElement[]} Its length is 1, 2 or 5 of some unit. */
function scaleBar(pixelsInAMetre) {
  const most = MAP.width / 3 / pixelsInAMetre;
  const unit = 10 ** Math.floor(Math.log10(most));
  const metres = ([5, 2].find((factor) => factor * unit <= most) ?? 1) * unit;
  const [amount, name] = metres < 1000 ? [metres, "m"] : [metres / 1000, "km"];
  const width = metres * pixelsInAMetre;
  return [
    svg("path", {class: "scale", d: `M8 ${MAP.height - 12}v4h${width}v-4`}),
    svg("text", {class: "scale-length", x: width + 13, y: MAP.height - 6},
      `${Number(amount.toPrecision(1))} ${name}`),
  ];
}

/**
 * @param {Object<string, *>} place A location or an MSD, as the API has them.
 * @returns {Child} Nothing for one without a position, such as a civic address.
 */
function locationPlot(place) {
  if (![place.latitude, place.longitude].every(Number.isFinite)) return false;
  const whole = outlineOf(place);
  const drawable = whole.flat().every((metres) => Math.abs(metres) < 1e9);
  const outline = drawable ? whole : [];
  const {width, height, margin} = MAP;
  const [across, up] = [0, 1].map((axis) => {
    const values = [0, ...outline.map((offset) => offset[axis])];
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return {middle: (least + most) / 2, size: most - least};
  });
  const sized = Math.max(across.size, up.size) > 0.001;
  const scale = Math.min((width - 2 * margin) / (sized ? across.size : POINT_SPAN),
    (height - 2 * margin) / (sized ? up.size : POINT_SPAN));
  const pixel = ([east, north]) =>
    [width / 2 + (east - across.middle) * scale, height / 2 - (north - up.middle) * scale];
  const [x, y] = pixel([0, 0]);
  const heads = Number.isFinite(place.direction);
  const caption = [
    `${place.shape ?? "Position"} ${place.corners ? "from" : "at"}`,
    ` ${Math.abs(place.latitude).toFixed(5)}° ${place.latitude < 0 ? "S" : "N"}`,
    ` ${Math.abs(place.longitude).toFixed(5)}° ${place.longitude < 0 ? "W" : "E"}`,
    heads ? `, heading ${place.direction}°` : "",
    drawable ? "" : "; its outline cannot be drawn",
  ].join("");
  return html("figure", {class: "map"},
    svg("svg", {"viewBox": `0 0 ${width} ${height}`, "role": "img", "aria-label": caption},
      outline.length > 0 && svg("path", {class: "area", d: `M${outline.map(pixel).join("L")}z`}),
      heads && svg("path", {
        class: "heading-arrow",
        d: "M0 0V-38m-5 8l5-8l5 8",
        transform: `translate(${x} ${y}) rotate(${place.direction})`,
      }),
      svg("circle", {class: "position", cx: x, cy: y, r: 3}),
      svg("text", {x: width - 28, y: 16}, "N ↑"),
      scaleBar(scale)),
    html("figcaption", {class: "muted"}, caption));
}
