/**
 * Tracks the editor's items in the background. {@code TrackingQueue} takes each key frame that has pending frames, and
 * hands the results to the document. {@code KeyTracking} tracks both ways from one, through a {@code FrameRange} that
 * can play backward, and {@code Splice} joins the result to what the neighbouring key frames gave. Internal.
 */
@NullMarked
package org.reweave.edit.track;

import org.jspecify.annotations.NullMarked;
