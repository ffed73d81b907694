/**
 * Estimates an overlay's alpha matte from frames that are aligned on it, a {@code MattingInput}.
 *
 * <p>{@code TextMatting} makes a hole of the letters that {@code TextSegmenter} finds, and fits a {@code Plate} behind
 * them. {@code LogoMatting} does multi-image matting: {@code LogoSegmenter} finds the support, {@code PairRegression}
 * measures the matte's gradients ("steps" between neighbours), and {@code MatteSolver} integrates them under an
 * {@code OpacityPrior}.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.matting;

import org.jspecify.annotations.NullMarked;
