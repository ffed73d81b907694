/**
 * Tracks marked objects, and masks them in each frame.
 *
 * <p>{@link TrackedMask} keeps a {@link TrackedObject} for each mark. That segments its {@link Silhouette} anew in each
 * frame from four cues: its last shape, a {@link ColourHistogram}, the {@link MotionCue} and a {@link CleanPlate}.
 * {@link ColourSegmenter} finds the first silhouette in a box, and detects a lost object again. Sizes are in cells of a
 * miniature whose scale follows the objects' size.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.track;

import org.jspecify.annotations.NullMarked;
