/**
 * Exemplar-based spatial inpainting: fills a hole with patches from the rest of its picture.
 *
 * <p>{@link Completers} makes a {@link Completer} for each method. {@link GreedyCompleter} fills patch by patch. Its
 * {@link SequentialFill} goes along a {@link FillFront}; each published method is a combination of {@link Priority},
 * {@link PatchDistance} and {@link PatchSearch}. On a device, Kwok's is a {@link BatchedFill}. {@link
 * DownscaledCompleter} runs that on a smaller picture, and {@link VotingCompleter} optimises all patches together.
 * {@link OffsetCompleter} blends a {@link ShiftedCopy} for each of the {@link DominantOffsets}. These end with the
 * Poisson blending of {@link PoissonCompositor}.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.exemplar;

import org.jspecify.annotations.NullMarked;
