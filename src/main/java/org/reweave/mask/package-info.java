/**
 * Decides which pixels of each frame are to be filled: its hole.
 *
 * <p>{@code MaskStage} joins what each {@code MaskSource} marks, and then lets each {@code Unblender} take see-through
 * overlays off the frame. {@code BoxMask} and {@code PaintedMask} are the plain sources. The others are in {@code
 * track} (object tracking), {@code moving} (background subtraction) and {@code overlay} (logos and text, which {@code
 * find} finds with {@code detect} and {@code matting}). A stage in {@code shadow} then adds what the masked things
 * cast.
 *
 * <p>To add a source of masks:
 *
 * <ol> <li>Implement {@code MaskSource.addTo}, as {@code BoxMask} does. For a few later frames, override {@code
 * lookahead}; for seconds of them, take a {@code LookaheadReader}, as {@code MovingMask} does. <li>Give it a record in
 * {@code project.Item}, and read and write that in {@code ProjectReader} and {@code ProjectWriter}. <li>Make the source
 * from that record in {@code job.MaskSources}. <li>Carry it in {@code job.SelectionSpec}, from a method in the API's
 * {@code Selection} and an option in {@code cli.HoleOptions}. Test it through {@code testing.Masks}, as {@code
 * MovingTest} does. </ol>
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask;

import org.jspecify.annotations.NullMarked;
