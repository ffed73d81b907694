/**
 * Estimates optical flow between neighbouring pictures, completes it across their holes, and finds cuts.
 *
 * <p>{@link MotionStage} leaves a {@link MaskedPicture} in each slot, with a {@link LayeredMotion} to each neighbour.
 * {@link GlobalMotionEstimator} gives the first guess, or a cut. {@link FramePairEstimator} then works in a {@link
 * FlowWindow} around each hole: {@link OpticalFlowEstimator} matches the visible patches, {@link FlowCompletion}
 * extends their flow across the hole, and {@link IlluminationEstimator} adds the change of illumination and the warp
 * error. {@link FlowInversion} turns backward flow into forward flow. Where {@link LayerMotions} finds two motions,
 * {@link LayerSegmenter} gives each {@link Layer} a window of its own. {@link Stillness} spares the search at rest.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.motion;

import org.jspecify.annotations.NullMarked;
