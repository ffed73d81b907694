/**
 * Holds pictures, and the plain operations on them.
 *
 * <p>A {@link Frame} of a {@link VideoFormat} stores {@link Plane}s in the decoder's depth. Algorithms read windows of
 * them into a {@link FloatPlane} or a {@link Picture}, and mark pixels in a {@link Mask}. {@link Morphology}, {@link
 * Filters}, {@link BilinearUpsampler} and {@link PoissonSolver} work on those; {@link YccConverter} and {@link Lab}
 * convert colour.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.image;

import org.jspecify.annotations.NullMarked;
