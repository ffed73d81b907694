/**
 * Rebuilds sparse video from the samples of many frames, by motion-compensated temporal filtering.
 *
 * <p>{@link TemporalFilter} runs the steps. {@link SampleAligner} finds each frame's global motion, which places it on
 * a {@link Mosaic}, and {@link CutDetector} starts that anew. A {@link PlaneHistory} keeps {@link SplatSums} for each
 * {@link TimeScale}. It starts from the {@link NormalisedConvolution} of the newest samples, and adds each longer
 * scale's detail as far as its {@link DetailConfidence} allows. {@link PlaneRenderer} crops the frame from the result.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.sparse.temporal;

import org.jspecify.annotations.NullMarked;
