/**
 * Tracks marked objects, and masks them in each frame.
 *
 * <p>{@link TrackedMask} keeps a {@link TrackedObject} for each mark. That segments its {@link Silhouette} anew in each
 * frame from five cues: a {@link ShapePrior}, a {@link ColourHistogram}, the {@link MotionCue}, a {@link CleanPlate}
 * and the {@link DriftCue}. {@link ColourSegmenter} finds the first silhouette in a box, and detects a lost object
 * again. Sizes are in cells of a miniature whose scale follows the objects' size.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.track;

import org.jspecify.annotations.NullMarked;
