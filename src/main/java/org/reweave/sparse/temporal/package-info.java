/**
 * Rebuilds sparse video from the samples of many frames, by motion-compensated kernel regression.
 *
 * <p>{@link TemporalFilter} runs the steps, at the sizes that {@link Scales} gives. The {@link MotionTracker} turns
 * each frame's samples into a {@link TrackedFrame}, with its flow. {@link NeighbourGatherer} carries the nearest
 * frames' samples along that flow into {@link SampleSums}, of which {@link KernelRegression} makes a picture. Where the
 * scene moves with the camera, a {@link Mosaic} of many more frames is blended over it.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.sparse.temporal;

import org.jspecify.annotations.NullMarked;
