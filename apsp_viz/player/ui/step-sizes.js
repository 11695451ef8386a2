/** How far one step goes. A frame's level is the coarsest size that stops at it. Only a lesson has stops. */

/** Links name a size by these words (see scenes/places.py). */
export const BY = { stop: -1, round: 0, step: 1, detail: 2 };

/** @param {number} size a value of `BY` */
export const nameOfSize = (size) => Object.keys(BY)[Object.values(BY).indexOf(size)];
