/**
 * The steps of inpainting by patch voting.
 *
 * <p>On each {@link PyramidLevel}, {@link PatchMatch} improves a {@link NearestNeighbourField}, and {@link PatchVoting}
 * reconstructs the hole from it.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.exemplar.vote;

import org.jspecify.annotations.NullMarked;
