/**
 * Fills holes by flow-guided video inpainting: pixels are propagated from other frames along the optical flow, and what
 * no frame shows is inpainted spatially.
 *
 * <p>{@link FuturePropagation} and {@link VideoFill} are the two stages. In both, {@link FlowChainer} follows the flow
 * until {@link OcclusionCheck} finds a pixel visible, which gives a {@link FillCandidate} from the future and one from
 * the past. {@link SequenceFill} runs the remaining steps for each hole: {@link LayerCompositor} lays a second motion's
 * candidates over the first's, {@link PoissonBlender} matches each candidate to the boundary, {@link UncertaintyFade}
 * fades what is unreliable, a {@link SpatialInpainter} fills what both lack, {@link CandidateFusion} fuses the two, and
 * {@link GrainSynthesis} adds grain. Before anything is inpainted, a {@link DistantCopier} takes what {@link
 * DistantFrames} show. Where {@link Steadiness} allows, the last fill is carried over in place of all that. {@link
 * StillFill} inpaints a single picture.
 *
 * <p>The host follows the flow, and writes a {@link WarpPlan}. From the {@link CandidateWarper} to the fusion, each
 * step has shaders too, which the classes named {@code …Shaders} launch.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.fill;

import org.jspecify.annotations.NullMarked;
