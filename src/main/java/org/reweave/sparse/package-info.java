/**
 * Samples a small share of each frame's pixels, and rebuilds frames from such samples.
 *
 * <p>A {@link SamplePattern} gives sender and receiver the same places, and {@link SampleStage} reads them. {@link
 * RebuildStage} hands the samples to a {@link Rebuilder}: either {@link SingleFrameFilter}, which interpolates one
 * frame's with {@link Efan} or {@link Fan}, or the filter in {@code temporal}.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.sparse;

import org.jspecify.annotations.NullMarked;
