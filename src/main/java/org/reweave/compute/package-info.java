/**
 * Says what each hot kernel computes, as one interface each.
 *
 * <p>{@link Kernels} is the table of them for one device. {@link Pyramid}, {@link PatchFlow}, {@link Warp}, {@link
 * Blur} and {@link HarmonicFill} serve optical flow and the fill; {@link PatchScan} and {@link CoefficientIndex} serve
 * exemplar search; {@link Splat} and {@link SteeredFilter} serve sparse video. The packages below this one implement
 * them.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute;

import org.jspecify.annotations.NullMarked;
